from django.urls import include, path

from mitigation.cases.views import cases, notices, steps

_cases = [
    path("", cases.queue, name="queue"),
    path("<slug:number>/", cases.detail, name="detail"),
    path("<slug:number>/documents/<int:pk>/", cases.document, name="document"),
    path("<slug:number>/draft-letter/", cases.draft_letter, name="draft_letter"),
    path("<slug:number>/steps/<slug:name>/", steps.take_step, name="step"),
]
_notices = [
    path("", notices.outbox, name="outbox"),
    path("<int:pk>/", notices.notice_detail, name="detail"),
]
urlpatterns = [
    path("cases/", include((_cases, "cases"))),
    path("outbox/", include((_notices, "notices"))),
]
