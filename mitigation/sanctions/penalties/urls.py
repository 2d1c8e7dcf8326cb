from django.urls import path

from mitigation.sanctions.penalties import views

urlpatterns = [
    path("penalties/", views.penalties, name="penalties"),
    path("penalties/open/", views.open_penalty, name="open_penalty"),
    path("penalties/open/<int:pk>/", views.open_penalty, name="open_penalty_from_case"),
    path("penalties/<str:number>/worksheet.<str:kind>", views.download_worksheet, name="worksheet"),
]
