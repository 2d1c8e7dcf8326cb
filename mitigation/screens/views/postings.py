from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.models import MarketParty
from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO, SUPERVISORS
from mitigation.core.forms import post_data
from mitigation.core.tables import listing
from mitigation.rules import wording
from mitigation.rules.errors import Refusal
from mitigation.screens import tables
from mitigation.screens.engine.guarantee import GuaranteeTest
from mitigation.screens.evidence.guarantee import guarantee_evidence
from mitigation.screens.forms import PostingScheduleForm
from mitigation.screens.models import Posting, Run
from mitigation.screens.panels import POSTING_PANELS
from mitigation.screens.services import postings, safeguards


@open_to(CASE_PARTICIPANTS)
def posting_list(request: SignedInRequest) -> HttpResponse:
    current = (
        Posting.objects.visible_to(request.user)
        .current()
        .select_related("resource", "party", "request_deadline")
    )
    return render(
        request, "screens/postings.html", listing(request, current, tables.PostingTable, tables.PostingFilter)
    )


@open_to(CASE_PARTICIPANTS)
def posting_detail(request: SignedInRequest, pk: int) -> HttpResponse:
    posting = get_object_or_404(Posting.objects.visible_to(request.user), pk=pk)
    revisions = list(posting.revisions().visible_to(request.user))
    parameters = posting.run.parameters
    context = {
        "posting": posting,
        "revisions": revisions,
        "current": revisions[-1],
        "parameters": parameters,
        "evidence": guarantee_evidence(
            GuaranteeTest.read(posting.tables), parameters, request.GET.get("bid", "")
        ),
        "notice": posting.notice_given,
        "notice_clocks": posting.notice.deadlines.visible_to(request.user) if posting.notice else [],
        "panels": [panel(request, posting) for panel in POSTING_PANELS],
    }
    return render(request, "screens/posting.html", context)


@open_to(ISO)
def post_run(request: SignedInRequest, pk: int) -> HttpResponse:
    run = get_object_or_404(Run.objects.visible_to(request.user), pk=pk)
    if request.method == "POST":
        try:
            posted = postings.post(run, request.user)
            messages.success(request, f"{wording.count(len(posted), 'posting')} made.")
        except Refusal as refusal:
            messages.error(request, str(refusal))
        return redirect(run)
    parties = MarketParty.objects.visible_to(request.user).in_bulk()
    news = [(result, parties[result.party_id]) for result in postings.news(run)]
    told = MarketParty.objects.filter(pk__in={party.pk for _, party in news})
    context = {
        "run": run,
        "news": news,
        "obstacle": postings.obstacle_to_posting(run),
        "awaits_mmu": any(result.is_estimate for result, _ in news)
        and not safeguards.guarantee_estimate_is_backed(),
        "without_address": told.lacking("notice_address"),
        "without_users": told.lacking("users"),
    }
    return render(request, "screens/post.html", context)


@open_to(SUPERVISORS)
def edit_schedule(request: SignedInRequest) -> HttpResponse:
    form = PostingScheduleForm(post_data(request))
    if form.is_valid():
        form.save()
        messages.success(request, "The schedule is saved.")
        return redirect("screens:days")
    return render(request, "screens/schedule.html", {"form": form})
