from django.urls import path

from mitigation.accounts.views import members, parties, security, users

app_name = "accounts"
urlpatterns = [
    path("users/", users.user_list, name="users"),
    path("users/add/", users.user_add, name="user_add"),
    path("users/<int:pk>/", users.user_detail, name="user"),
    path("users/<int:pk>/password-link/", users.user_invite, name="user_invite"),
    path("users/<int:pk>/two-factor/reset/", security.reset_two_factor, name="two_factor_reset"),
    path("users/<int:pk>/unlink/", security.unlink, name="unlink"),
    path("security/", security.security, name="security"),
    path("security/lockouts/<int:pk>/lift/", security.lift, name="lift"),
    path("access-log/", security.log, name="access_log"),
    path("account/session/", security.session, name="session"),
    path("account/sign-out/elsewhere/", security.sign_out_elsewhere, name="sign_out_elsewhere"),
    path("parties/", parties.party_list, name="parties"),
    path("parties/add/", parties.party_add, name="party_add"),
    path("parties/<int:pk>/", parties.party_detail, name="party"),
    path("parties/<int:pk>/edit/", parties.party_edit, name="party_edit"),
    path("parties/<int:pk>/affiliation/", parties.affiliation_add, name="affiliation_add"),
    path(
        "parties/affiliations/<int:pk>/withdraw/", parties.affiliation_withdraw, name="affiliation_withdraw"
    ),
    path("parties/<int:pk>/invite/", members.invite, name="invite"),
    path("parties/members/<int:pk>/administrator/", members.set_administrator, name="member_administrator"),
    path("parties/members/<int:pk>/remove/", members.remove, name="member_remove"),
    path("parties/invitations/<int:pk>/withdraw/", members.withdraw_invitation, name="invitation_withdraw"),
    path("parties/invitations/<int:pk>/answer/", members.answer, name="invitation_answer"),
    path("account/join/<str:key>/", members.join, name="join"),
]
