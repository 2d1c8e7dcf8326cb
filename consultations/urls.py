from django.urls import path

from consultations.guarantee import views

app_name = "consultations"
urlpatterns = [
    path("postings/<int:pk>/consult/", views.ask, name="ask"),
    path("cases/receipts/<int:pk>/", views.receipt, name="receipt"),
]
