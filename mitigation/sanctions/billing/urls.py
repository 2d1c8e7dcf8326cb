from django.urls import path

from mitigation.sanctions.billing import views

urlpatterns = [path("invoices/<str:number>/", views.invoice, name="invoice")]
