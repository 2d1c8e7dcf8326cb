from collections.abc import Callable
from datetime import timedelta
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO
from mitigation.cases.services.data import can_be_told
from mitigation.core.forms import post_data, refusals_on
from mitigation.core.tables import listing
from mitigation.rules import components, remedies
from mitigation.rules.bid_curves import block_kw
from mitigation.rules.bids import hours_in_words
from mitigation.screens.default_bids import corrections, levels, obstacles, services
from mitigation.screens.default_bids.forms import CorrectionForm, EndForm, ImposeForm
from mitigation.screens.default_bids.tables import DefaultBidFilter, DefaultBidTable
from mitigation.screens.engine import automated, economic_withholding
from mitigation.screens.evidence.bids import level_bands
from mitigation.screens.evidence.impact import impact_rows
from mitigation.screens.models import DefaultBid, Finding
from mitigation.screens.panels import Action
from mitigation.screens.views.findings import visible_finding

_ACTIONS = {
    economic_withholding.KIND: "Impose a default bid",
    automated.KIND: "Record it and tell the Market Party",
}


def finding_action(finding: Finding) -> Action | None:
    if finding.kind not in _ACTIONS:
        return None
    if finding.kind == automated.KIND and services.recorded_for(finding):
        return None
    if finding.kind != automated.KIND and impact_rows(finding).filter("impact").is_empty():
        return None
    return Action(_ACTIONS[finding.kind], reverse("screens:impose_default_bid", args=[finding.pk]))


def _visible(request: SignedInRequest, pk: int) -> DefaultBid:
    return get_object_or_404(DefaultBid.objects.visible_to(request.user), pk=pk)


def _form_page(
    request: SignedInRequest, form: forms.Form, act: Callable[..., DefaultBid], **context: Any
) -> HttpResponse:
    if form.is_valid():
        with refusals_on(form):
            default_bid = act(**form.cleaned_data)
            if untold := can_be_told(default_bid.party):
                messages.warning(request, f"Done. {untold} Until then, tell it another way.")
            else:
                messages.success(request, "Done. The Market Party has been told.")
            return redirect(default_bid)
    return render(request, "screens/default_bids/form.html", context | {"form": form})


@open_to(CASE_PARTICIPANTS)
def default_bid_list(request: SignedInRequest) -> HttpResponse:
    rows = DefaultBid.objects.visible_to(request.user).with_owners()
    today = timezone.localdate()
    context = listing(request, rows, DefaultBidTable, DefaultBidFilter)
    return render(
        request, "screens/default_bids/list.html", context | {"days": [today, today + timedelta(days=1)]}
    )


@open_to(CASE_PARTICIPANTS)
def default_bid_detail(request: SignedInRequest, pk: int) -> HttpResponse:
    default_bid = _visible(request, pk)
    run = default_bid.finding.run
    made = list(default_bid.corrections.visible_to(request.user).select_related("run"))
    standing = {correction.run.market_day: correction for correction in reversed(made)}
    context = {
        "default_bid": default_bid,
        "hours": hours_in_words(default_bid.hours_on(default_bid.conduct_on))
        if default_bid.is_automated
        else "",
        "levels": level_bands(levels.levels_of(default_bid, run), block_kw(run.parameters)),
        "bound": remedies.bound(default_bid.component),
        "unit": components.UNITS[default_bid.component],
        "corrections": [(correction, correction in standing.values()) for correction in made],
    }
    return render(request, "screens/default_bids/detail.html", context)


@open_to(ISO)
def impose(request: SignedInRequest, pk: int) -> HttpResponse:
    finding = visible_finding(request, pk)
    obstacle = obstacles.obstacle(finding)
    context = {
        "about": finding,
        "title": _ACTIONS.get(finding.kind, _ACTIONS[economic_withholding.KIND]),
        "lead": f"{finding.about}, {finding.get_market_display().lower()} {finding.get_component_display().lower()}: "
        "the bid is held to its reference level, and the Market Party is told.",
        # A form that was sent is shown again with its refusal, so that nothing typed is lost.
        "obstacle": obstacle if request.method == "GET" else None,
        "needs_attempt": obstacle == obstacles.NO_ATTEMPT,
        "needs_mmu": obstacle == obstacles.ONLY_AN_ESTIMATE,
    }
    if finding.kind == automated.KIND:
        return _form_page(
            request,
            forms.Form(post_data(request)),
            lambda: services.record_automated(finding, request.user),
            **context,
        )
    form = ImposeForm(post_data(request), finding)
    return _form_page(
        request, form, lambda **terms: services.impose(finding, request.user, **terms), **context
    )


@open_to(ISO)
def end(request: SignedInRequest, pk: int) -> HttpResponse:
    default_bid = _visible(request, pk)

    def act(reason: str) -> DefaultBid:
        services.end_early(default_bid, request.user, reason)
        return default_bid

    lead = "It ends now and stays on the record. The Market Party is told."
    return _form_page(
        request, EndForm(post_data(request)), act, about=default_bid, title="End the default bid", lead=lead
    )


@open_to(ISO)
def correct(request: SignedInRequest, pk: int) -> HttpResponse:
    default_bid = _visible(request, pk)
    return _form_page(
        request,
        CorrectionForm(
            post_data(request), initial={"day": default_bid.conduct_on} if default_bid.is_automated else None
        ),
        lambda **given: corrections.correct(default_bid, by=request.user, **given).default_bid,
        about=default_bid,
        title="Correct a wrong default bid",
        lead="First put the reference level right: import the corrected data, such as fuel prices, or correct its "
        "entry under Registers. A cost level agreed on or after the market day does not count for it. Then screen "
        "the day again. The correction is worked out from that screen: an additional payment for an automated "
        "energy bid, and otherwise restored or corrected bids.",
    )
