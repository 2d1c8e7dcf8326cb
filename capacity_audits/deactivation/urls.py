from django.urls import path

from capacity_audits.common.views import file
from capacity_audits.deactivation import forms, views

urlpatterns = [
    path("deactivations/", views.deactivations, name="deactivations"),
    path("deactivations/new/", file, {"form_class": forms.NoticeForm}, "file_deactivation"),
    path("deactivations/plan/", views.plan, name="plan_deactivation"),
]
