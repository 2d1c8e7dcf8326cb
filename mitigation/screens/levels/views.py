from datetime import timedelta
from typing import Any

import django_tables2
import polars as pl
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils import timezone

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS
from mitigation.core.forms import post_data, refusals_on
from mitigation.core.tables import PAGE_SIZE, listing
from mitigation.market.models import Resource
from mitigation.market.tables import ResourceFilter
from mitigation.registers.registry import REGISTERS
from mitigation.rules import components
from mitigation.rules.bid_curves import block_kw
from mitigation.rules.reference_levels import FROM_LBMPS
from mitigation.rules.terms import Market, Method
from mitigation.screens.evidence import charts
from mitigation.screens.evidence.bids import level_bands, tested_bands
from mitigation.screens.levels import planned_bids, workings
from mitigation.screens.levels.forms import DayForm, LevelForm, PlannedBidForm
from mitigation.screens.levels.sheets import Sheet, sheet_of
from mitigation.screens.levels.tables import ObservationTable, ResourceTable
from mitigation.screens.registers.levels import GROUP

COUNTED = "counted"


@open_to(CASE_PARTICIPANTS)
def resource_list(request: SignedInRequest) -> HttpResponse:
    resources = Resource.objects.visible_to(request.user).with_party_name()
    registers = [
        each for each in REGISTERS.values() if each.group == GROUP and request.user.role in each.readers
    ]
    context = listing(request, resources, ResourceTable, ResourceFilter)
    return render(request, "screens/levels/list.html", context | {"registers": registers})


def _opened(request: SignedInRequest, pk: str, form: DayForm) -> tuple[Sheet | None, dict[str, Any]]:
    resource, sheet = get_object_or_404(Resource.objects.known_to(request.user), pk=pk), None
    if form.is_valid():
        with refusals_on(form):
            sheet = sheet_of(resource, form.cleaned_data["day"], request.user)
    return sheet, {
        "resource": resource,
        "form": form,
        "sheet": sheet,
        "may_bid": Resource.objects.to_bid_for(request.user).contains(resource),
        "parameters": sheet and sheet.inputs.parameters,
    }


@open_to(CASE_PARTICIPANTS)
def resource_levels(request: SignedInRequest, pk: str) -> HttpResponse:
    sheet, context = _opened(request, pk, DayForm(request.GET))
    if sheet:
        size = block_kw(sheet.inputs.parameters)
        context["markets"] = {
            market: level_bands(sheet.levels.filter(market=market.value), size) for market in Market
        }
    return render(request, "screens/levels/resource.html", context)


@open_to(CASE_PARTICIPANTS)
def level_workings(request: SignedInRequest, pk: str) -> HttpResponse:
    form = LevelForm(request.GET)
    sheet, context = _opened(request, pk, form)
    if sheet is None:
        return render(request, "screens/levels/resource.html", context)
    level = workings.chosen_level(sheet, *form.level())
    if level is None:
        raise Http404
    source = workings.source_of(level, form.cleaned_data["source"])
    past = workings.past_levels(sheet, level, request.user)
    context |= _observations(request, workings.observations_of(sheet, level, source)) | {
        "level": level_bands(pl.DataFrame([level]), block_kw(sheet.inputs.parameters))[0],
        "market": Market(level["market"]),
        "unit": components.UNITS[level["component"]],
        "methods": workings.methods_tried(sheet, level),
        "but_for_submission": workings.but_for_submission(sheet, level),
        "source": source,
        "sources": [Method.BID, Method.LBMP] if level["component"] in FROM_LBMPS else [],
        "past": past,
        "chart": charts.by_day(past, level["component"]) if len(past) > 1 else None,
    }
    return render(request, "screens/levels/workings.html", context)


def _observations(request: SignedInRequest, observations: pl.DataFrame) -> dict[str, Any]:
    observations = observations.with_columns(show=pl.col("excluded").fill_null(COUNTED))
    tallies = (
        observations.group_by("show", "why")
        .len()
        .sort(pl.col("why").is_null(), "len", "why", descending=True)
    )
    shown = request.GET.get("show", COUNTED)
    table = ObservationTable(observations.filter(show=shown).to_dicts())
    django_tables2.RequestConfig(request, paginate={"per_page": PAGE_SIZE // 2}).configure(table)
    if tallies.height:
        table.empty_text = "None. Choose a reason above to see the hours that were excluded."
    return {"table": table, "tallies": tallies.to_dicts(), "shown": shown}


@open_to(CASE_PARTICIPANTS)
def planned_bid(request: SignedInRequest) -> HttpResponse:
    """Sent by POST although nothing is saved, so that a bid never stands in an address or a log."""
    initial = {"day": timezone.localdate() + timedelta(days=1), **request.GET.dict()}
    form = PlannedBidForm(post_data(request), user=request.user, initial=initial)
    context: dict[str, Any] = {"form": form}
    if form.is_valid():
        with refusals_on(form):
            outcome = planned_bids.try_out(form.planned())
            rows = tested_bands(outcome.tested, outcome.parameters)
            failing, untested = (sum(row["fails"] is result for row in rows) for result in (True, None))
            context |= {"outcome": outcome, "rows": rows, "failing": failing, "untested": untested}
            context["failing_components"] = sorted({row["component"] for row in rows if row["fails"]})
    return render(request, "screens/levels/planned_bid.html", context)
