from django.urls import include, path

from mitigation.cases.views import cases, deadlines, drafts, notices, steps, workload

_cases = [
    path("", cases.queue, name="queue"),
    path("workload/", workload.workload_page, name="workload"),
    path("drafts/<int:pk>/discard/", drafts.discard, name="discard_draft"),
    path("<slug:number>/", cases.detail, name="detail"),
    path("<slug:number>/documents/<int:pk>/", cases.document, name="document"),
    path("<slug:number>/draft-letter/", cases.draft_letter, name="draft_letter"),
    path("<slug:number>/record/", cases.download_record, name="record"),
    path("<slug:number>/steps/<slug:name>/", steps.take_step, name="step"),
]
_notices = [
    path("", notices.outbox, name="outbox"),
    path("<int:pk>/", notices.notice_detail, name="detail"),
]
_deadlines = [
    path("", deadlines.month, name="calendar"),
    path("list/", deadlines.deadline_list, name="list"),
    path("<int:pk>/", deadlines.detail, name="detail"),
]
urlpatterns = [
    path("deadlines/", include((_deadlines, "deadlines"))),
    path("cases/", include((_cases, "cases"))),
    path("outbox/", include((_notices, "notices"))),
]
