from django.urls import path

from capacity_audits.audits import forms, views
from capacity_audits.common.views import file

urlpatterns = [
    path("audits/", views.audits, name="audits"),
    path("audits/new/", file, {"form_class": forms.AuditFilingForm}, "file_audit"),
]
