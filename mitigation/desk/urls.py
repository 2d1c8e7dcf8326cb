from django.urls import path

from mitigation.desk import api, views

urlpatterns = [
    path("", views.home, name="home"),
    path("healthz", views.health, name="health"),
    path("welcome/", views.welcome, name="welcome"),
    path("setup/", views.setup, name="setup"),
    path("api/schema/", api.SchemaView.as_view(), name="api_schema"),
]
