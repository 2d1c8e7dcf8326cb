from django.urls import path

from capacity_audits.penalties import views

urlpatterns = [path("capacity/penalty-months/<int:pk>/", views.month, name="penalty_month")]
