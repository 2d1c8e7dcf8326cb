from django.urls import path

from mitigation.measures.bid_changes.views import cases, findings, revocations

urlpatterns = [
    path("bid-changes/", findings.finding_list, name="bid_changes"),
    path("bid-changes/<int:pk>/ask/", cases.open_case, name="open_bid_change_case"),
    path("measures/revocations/<int:pk>/", revocations.detail, name="revocation"),
    path("measures/revocations/<int:pk>/end/", revocations.end, name="end_revocation"),
    path("measures/revocations/<int:pk>/told/", revocations.record_told, name="record_told"),
]
