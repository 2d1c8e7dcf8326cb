from django.urls import path

from mitigation.screens.levels import views

app_name = "levels"
urlpatterns = [
    path("", views.resource_list, name="list"),
    path("planned-bid/", views.planned_bid, name="planned_bid"),
    path("resources/<path:pk>/", views.resource_levels, name="resource"),
    path("workings/<path:pk>/", views.level_workings, name="workings"),
]
