from django.urls import path

from capacity_audits.common.views import file
from capacity_audits.outages import forms, views

urlpatterns = [
    path("forced-outages/", views.outages, name="outages"),
    path("forced-outages/new/", file, {"form_class": forms.OutageForm}, "file_outage"),
]
