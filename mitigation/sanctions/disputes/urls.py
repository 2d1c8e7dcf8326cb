from django.urls import path

from mitigation.sanctions.disputes import views

urlpatterns = [path("invoices/issued/<slug:number>/dispute/", views.dispute_invoice, name="dispute_invoice")]
