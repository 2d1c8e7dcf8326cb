from django.urls import path

from consultations.advance import forms as advance
from consultations.common import views as requests
from consultations.guarantee import views
from consultations.inquiry import views as inquiry
from consultations.levels import forms as levels

app_name = "consultations"
urlpatterns = [
    path("screens/findings/<int:pk>/ask/", inquiry.open_case, name="open_inquiry"),
    path("referrals/", inquiry.referrals, name="referrals"),
    path(
        "cases/new/advance-explanation/",
        requests.ask,
        {"form_class": advance.RequestForm},
        "file_advance_explanation",
    ),
    path("cases/new/level-review/", requests.ask, {"form_class": levels.RequestForm}, "file_level_review"),
    path("cases/<slug:number>/receipt/", requests.receipt, name="request_receipt"),
    path("postings/<int:pk>/consult/", views.ask, name="file_consultation"),
    path("cases/receipts/<int:pk>/", views.receipt, name="consultation_receipt"),
]
