from django.urls import path

from mitigation.accounts import views

app_name = "accounts"
urlpatterns = [
    path("users/", views.user_list, name="users"),
    path("users/add/", views.user_add, name="user_add"),
    path("users/<int:pk>/", views.user_detail, name="user"),
    path("users/<int:pk>/password-link/", views.user_invite, name="user_invite"),
    path("parties/", views.party_list, name="parties"),
    path("parties/add/", views.party_add, name="party_add"),
    path("parties/<int:pk>/", views.party_detail, name="party"),
    path("parties/<int:pk>/edit/", views.party_edit, name="party_edit"),
]
