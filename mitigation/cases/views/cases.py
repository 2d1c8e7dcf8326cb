from io import BytesIO
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db.models import Prefetch, Q, QuerySet
from django.http import FileResponse, Http404, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.models import User
from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO
from mitigation.cases import letters, record
from mitigation.cases.changes import latest_changes
from mitigation.cases.drafts import with_standing
from mitigation.cases.models import Audience, Case, Document, RequestDraft
from mitigation.cases.queue import queue_for
from mitigation.cases.services import timeline
from mitigation.cases.services.data import can_be_told
from mitigation.cases.states import ANALYSIS
from mitigation.cases.status import status_for
from mitigation.cases.tables.cases import CaseFilter, CaseTable, PartyCaseFilter, PartyCaseTable
from mitigation.cases.views.buttons import buttons_for
from mitigation.core import files
from mitigation.core.tables import listing
from mitigation.jobs.models import UNFINISHED, Job
from mitigation.rules.errors import Refusal


def visible_case(user: User, number: str) -> Case:
    return get_object_or_404(Case.objects.visible_to(user), number=number).as_its_type()


def determinations_for(case: Case, user: User) -> dict[str, Any]:
    """The version that stands, if the user may see it, apart from those that it replaced."""
    versions = list(case.determinations.visible_to(user).select_related("author", "review__deadline"))
    # By code, since a case type may word this state in its own way.
    is_to_draft = case.state == ANALYSIS.code
    stands = versions and not is_to_draft and versions[0] == case.latest_determination()
    returned = None
    if versions and is_to_draft:
        since_draft = case.events.visible_to(user).filter(at__gte=versions[0].drafted_at)
        returned = since_draft.filter(step="return").last()
    return {
        "returned": returned,
        "determination": versions[0] if stands else None,
        "changes": latest_changes(versions) if stands else None,
        "earlier_versions": versions[1:] if stands else versions,
    }


def jobs_of(case: Case, user: User) -> QuerySet[Job]:
    """Background work on the case that is under way, or that failed and is the last thing to have happened."""
    moved_at = case.events.order_by("-pk").values("at")[:1]
    failed = Q(state=Job.State.FAILED, finished_at__gte=moved_at)
    return Job.objects.visible_to(user).filter(failed | UNFINISHED, arguments__case_id=case.pk)


@open_to(CASE_PARTICIPANTS)
def queue(request: SignedInRequest) -> HttpResponse:
    if request.user.is_party:
        context = listing(request, queue_for(request.user), PartyCaseTable, PartyCaseFilter)
        context["drafts"] = with_standing(RequestDraft.objects.visible_to(request.user))
    else:
        context = listing(request, queue_for(request.user), CaseTable, CaseFilter)
    return render(request, "cases/queue.html", context)


@open_to(CASE_PARTICIPANTS)
def detail(request: SignedInRequest, number: str) -> HttpResponse:
    user = request.user
    case = visible_case(user, number)
    documents = Document.objects.visible_to(user).filter(case=case).select_related("case", "event")
    events = (
        case.events.visible_to(user)
        .select_related("actor")
        .prefetch_related(Prefetch("documents", documents))
    )
    context = {
        "case": case,
        "status": status_for(case, user),
        "jobs": jobs_of(case, user),
        "buttons": buttons_for(case, user),
        "deadlines": sorted(case.deadlines.visible_to(user).standing(), key=lambda row: bool(row.met_at)),
        "data_items": case.data_items.visible_to(user),
        "documents": documents,
        "letters": documents.filter(is_letter=True),
        "threads": timeline.threads(events),
        "open_questions": events.open_questions(),
        "unreachable": user.is_iso and case.closed_at and can_be_told(case.party),
        "copies": record.copies_for(user),
    }
    return render(
        request,
        "cases/detail.html",
        context | determinations_for(case, user) | case.workflow.subject(case, request),
    )


@open_to(CASE_PARTICIPANTS)
def document(request: SignedInRequest, number: str, pk: int) -> FileResponse:
    found = get_object_or_404(Document.objects.visible_to(request.user), case__number=number, pk=pk)
    return files.download(found.path, found.name)


def record_response(case: Case, user: User, copy: str) -> FileResponse:
    audience = copy or Audience.of(user)
    if audience not in record.copies_for(user):
        raise PermissionDenied
    name = f"{case.number}-record-{audience}.zip"
    return FileResponse(record.archive(case, Audience(audience)), as_attachment=True, filename=name)


@open_to(CASE_PARTICIPANTS)
def download_record(request: SignedInRequest, number: str) -> HttpResponseBase:
    case = visible_case(request.user, number)
    try:
        return record_response(case, request.user, request.GET.get("copy", ""))
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect(case)


@open_to(ISO)
def draft_letter(request: SignedInRequest, number: str) -> FileResponse:
    case = visible_case(request.user, number)
    determination = case.latest_determination()
    if case.closed_at or determination is None or case.workflow.letter is None:
        raise Http404
    pdf = letters.to_pdf(case.workflow.letter(case, determination, None))
    return FileResponse(BytesIO(pdf), as_attachment=True, filename=f"{case.number} draft.pdf")
