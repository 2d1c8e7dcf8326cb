from datetime import date, timedelta
from typing import Any
from urllib.parse import urlencode

import polars as pl
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, render

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.models import MarketParty
from mitigation.accounts.roles import ISO_AND_MMU
from mitigation.core.tables import listing
from mitigation.measures.convergence import charts, evidence, monitor, tables
from mitigation.measures.convergence.forms import AveragingForm, LoadPeriodForm, ZonalLoadForm
from mitigation.rules import convergence, load_shares
from mitigation.rules.market_time import days_from
from mitigation.rules.parameters import Parameters
from mitigation.rules.percentages import percent_written
from mitigation.rules.terms import LOAD_ZONES
from mitigation.tariff.services import parameters_on

CHARTED = timedelta(weeks=26)


def _averaging(form: AveragingForm) -> tuple[date, Parameters, dict[str, Any]]:
    day, parameters = form.chosen()
    first = convergence.first_day_averaged(day, parameters)
    return day, parameters, {"first_day": first, "last_day": day, "parameters": parameters}


@open_to(ISO_AND_MMU)
def zones(request: SignedInRequest) -> HttpResponse:
    form = AveragingForm(request.GET)
    context: dict[str, Any] = {}
    if form.is_valid():
        day, parameters, context = _averaging(form)
        rows = monitor.deviations(day, day, parameters).with_columns(days=parameters.convergence_days)
        context |= listing(request, rows.to_dicts(), tables.ZoneTable)
        if rows["hours"].sum():
            context["chart"] = charts.by_zone(rows, parameters.convergence_alert_percent)
    return render(request, "measures/convergence/zones.html", context | {"form": form})


@open_to(ISO_AND_MMU)
def zone(request: SignedInRequest, name: str) -> HttpResponse:
    if name not in LOAD_ZONES:
        raise Http404
    form = AveragingForm(request.GET)
    context: dict[str, Any] = {}
    if form.is_valid():
        day, parameters, context = _averaging(form)
        days = monitor.deviations(day - CHARTED, day, parameters).filter(zone=name)
        latest, first = days.row(-1, named=True), context["first_day"]
        days = days.filter(pl.col("priced_hours").cum_sum() > 0)
        context |= listing(request, days.reverse().to_dicts(), tables.ZoneDayTable) | {
            "latest": latest,
            "percent": percent_written(latest["percent_deviation"]),
            "days_on_alert": days["on_alert"].fill_null(False).reverse().cum_min().sum(),
            "charts": charts.over_time(days, parameters.convergence_alert_percent) if days.height else [],
            "trace": convergence.explain(latest, parameters),
            "gaps": convergence.gaps(monitor.prices(first, day), name, first, day),
            "entities": [
                row | {"url": tables.entity_url(row), "share": percent_written(row["da_share"])}
                for row in monitor.shares(first, day)
                if row["zone"] == name
            ],
            "virtuals": evidence.participants(name, first, day),
        }
    return render(request, "measures/convergence/zone.html", context | {"form": form, "zone": name})


@open_to(ISO_AND_MMU)
def entities(request: SignedInRequest) -> HttpResponse:
    form, context = LoadPeriodForm(request.GET), {}
    if form.is_valid():
        context = listing(request, monitor.shares(*form.period), tables.ShareTable)
        context["parameters"] = parameters_on(form.period[1])
    return render(request, "measures/convergence/entities.html", context | {"form": form})


@open_to(ISO_AND_MMU)
def entity(request: SignedInRequest, pk: int) -> HttpResponse:
    party = get_object_or_404(MarketParty.objects.visible_to(request.user), pk=pk)
    form, context = LoadPeriodForm(request.GET), {}
    if form.is_valid():
        first, last = form.period
        parameters = parameters_on(last)
        days = load_shares.daily(monitor.load(first, last).filter(party_id=pk), parameters)
        rows = days.sort("day", "zone", descending=[True, False]).to_dicts()
        context = listing(request, rows, tables.ShareDayTable)
        if rows:
            level = parameters.load_share_alert_percent
            context["chart"] = charts.daily_shares(days, days_from(first, last), level)
            low = [
                row["zone"]
                for row in monitor.shares(first, last)
                if row["party"] == party and row["on_alert"]
            ]
            context["case_query"] = urlencode(
                {"party": pk, "zones": low, "first_day": first, "last_day": last}, True
            )
    return render(request, "measures/convergence/entity.html", context | {"form": form, "party": party})


@open_to(ISO_AND_MMU)
def zonal_load(request: SignedInRequest) -> HttpResponse:
    form, context = ZonalLoadForm(request.GET), {}
    if form.is_valid():
        rows = form.rows()
        context = listing(request, rows, tables.ZonalLoadTable)
        context |= {"period": rows[0], "has_load": any(row["hours"] for row in rows)}
    return render(request, "measures/convergence/zonal_load.html", context | {"form": form})
