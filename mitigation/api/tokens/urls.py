from django.urls import path

from mitigation.api.tokens import views

app_name = "tokens"
urlpatterns = [
    path("", views.token_list, name="list"),
    path("add/", views.token_add, name="add"),
    path("<int:pk>/revoke/", views.token_revoke, name="revoke"),
]
