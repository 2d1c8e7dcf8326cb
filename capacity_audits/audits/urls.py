from django.urls import path

from capacity_audits.audits import forms, views

urlpatterns = [
    path("audits/", views.audits, name="audits"),
    path("audits/new/", views.file, {"form_class": forms.AuditFilingForm}, "file_audit"),
]
