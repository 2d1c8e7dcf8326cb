from django.urls import path

from mitigation.api.tokens import views

app_name = "tokens"
urlpatterns = [
    path("", views.token_list, name="list"),
    path("new/", views.add_token, name="add"),
    path("<int:pk>/revoke/", views.revoke_token, name="revoke"),
]
