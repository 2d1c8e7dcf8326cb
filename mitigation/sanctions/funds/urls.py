from django.urls import path

from mitigation.sanctions.funds import views

urlpatterns = [
    path("funds/", views.funds, name="funds"),
    path("funds/reconciliation/", views.report, name="reconciliation"),
    path("funds/distributions/<str:number>/", views.detail, name="distribution"),
    path("invoices/shares/", views.shares, name="shares"),
]
