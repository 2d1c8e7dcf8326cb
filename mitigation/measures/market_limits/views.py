from django.contrib import messages
from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO, PUBLIC, SUPERVISORS
from mitigation.core import files
from mitigation.core.forms import post_data, refusals_on
from mitigation.core.tables import listing
from mitigation.measures.market_limits import services
from mitigation.measures.market_limits.forms import DropForm, ProposalForm, RescindForm
from mitigation.measures.market_limits.tables import MarketLimitTable
from mitigation.measures.models.virtual_limits import MarketLimit
from mitigation.measures.virtual_limits.views import standing
from mitigation.rules.errors import Refusal


def _visible(request: SignedInRequest, number: str) -> MarketLimit:
    return get_object_or_404(MarketLimit.objects.visible_to(request.user), number=number)


@open_to(CASE_PARTICIPANTS)
def index(request: SignedInRequest) -> HttpResponse:
    rows = MarketLimit.objects.visible_to(request.user).select_related("imposed")
    return render(request, "measures/market_limits/list.html", listing(request, rows, MarketLimitTable))


@open_to(ISO)
def propose(request: SignedInRequest) -> HttpResponse:
    form = ProposalForm(post_data(request))
    if form.is_valid():
        with refusals_on(form):
            return redirect(services.propose(request.user, **form.values()))
    return render(request, "measures/market_limits/propose.html", {"form": form})


@open_to(CASE_PARTICIPANTS)
def detail(request: SignedInRequest, number: str) -> HttpResponse:
    record, user = _visible(request, number), request.user
    context = {
        "record": record,
        "statement": services.statement(record),
        "is_supervisor": user.role in SUPERVISORS,
        "obstacle": services.obstacle_to_approval(record, user),
        "unreachable": services.unreachable() if user.is_iso else [],
    }
    return render(request, "measures/market_limits/detail.html", context | standing(record.measure, user))


@open_to(SUPERVISORS)
def approve(request: SignedInRequest, number: str) -> HttpResponse:
    record = _visible(request, number)
    if request.method == "POST":
        try:
            services.approve(record, request.user)
            messages.success(request, "The limits are imposed, and notice has gone to the participants.")
        except Refusal as refusal:
            messages.error(request, str(refusal))
    return redirect(record)


@open_to(ISO)
def drop(request: SignedInRequest, number: str) -> HttpResponse:
    record, form = _visible(request, number), DropForm(post_data(request))
    if form.is_valid():
        with refusals_on(form):
            return redirect(services.drop(record, request.user, **form.cleaned_data))
    context = {"record": record, "form": form, "action": "Drop the proposal"}
    return render(request, "measures/market_limits/act.html", context)


@open_to(SUPERVISORS)
def rescind(request: SignedInRequest, number: str) -> HttpResponse:
    record = _visible(request, number)
    form = RescindForm(post_data(request))
    if form.is_valid():
        with refusals_on(form):
            return redirect(services.rescind(record, request.user, **form.cleaned_data))
    context = {"record": record, "form": form, "action": "Rescind the limits"}
    return render(request, "measures/market_limits/act.html", context)


@open_to(PUBLIC)
def notice(request: SignedInRequest, number: str) -> FileResponse:
    record = get_object_or_404(MarketLimit.objects.public(), number=number)
    return files.download(record.notice_path, f"{record} notice.pdf")
