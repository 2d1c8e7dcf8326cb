from django.urls import path

from mitigation.accounts.views import members, parties, security, users

app_name = "accounts"
urlpatterns = [
    path("users/", users.user_list, name="users"),
    path("users/new/", users.add_user, name="add_user"),
    path("users/<int:pk>/", users.user_detail, name="user"),
    path("users/<int:pk>/password-link/", users.make_password_link, name="make_password_link"),
    path("users/<int:pk>/two-factor/reset/", security.reset_two_factor, name="reset_two_factor"),
    path("users/<int:pk>/unlink/", security.unlink, name="unlink_user"),
    path("security/", security.security, name="security"),
    path("security/lockouts/<int:pk>/lift/", security.lift, name="lift_lockout"),
    path("access-log/", security.log, name="access_log"),
    path("account/session/", security.session, name="session"),
    path("account/sign-out/elsewhere/", security.sign_out_elsewhere, name="sign_out_elsewhere"),
    path("parties/", parties.party_list, name="parties"),
    path("parties/new/", parties.add_party, name="add_party"),
    path("parties/<int:pk>/", parties.party_detail, name="party"),
    path("parties/<int:pk>/edit/", parties.edit_party, name="edit_party"),
    path("parties/<int:pk>/affiliation/", parties.add_affiliation, name="add_affiliation"),
    path(
        "parties/affiliations/<int:pk>/withdraw/", parties.withdraw_affiliation, name="withdraw_affiliation"
    ),
    path("parties/<int:pk>/invite/", members.invite, name="invite_member"),
    path("parties/members/<int:pk>/administrator/", members.set_administrator, name="set_administrator"),
    path("parties/members/<int:pk>/remove/", members.remove, name="remove_member"),
    path("parties/invitations/<int:pk>/withdraw/", members.withdraw_invitation, name="withdraw_invitation"),
    path("parties/invitations/<int:pk>/answer/", members.answer, name="answer_invitation"),
    path("account/join/<str:key>/", members.join, name="join"),
]
