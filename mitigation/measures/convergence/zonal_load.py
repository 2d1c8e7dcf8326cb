"""Each zone's day-ahead load against its actual load, beside the deviation of its prices."""

from datetime import date
from typing import Any

import django_tables2 as tables
from django.http import HttpResponse
from django.shortcuts import render
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import ISO_AND_MMU
from mitigation.accounts.viewsets import ComputedViewSet
from mitigation.core.api import asked, paged
from mitigation.core.tables import CountColumn, MegawattColumn, listing
from mitigation.market import store
from mitigation.market.layouts.zonal import ACTUAL_LOAD, BID_LOAD
from mitigation.measures.convergence import monitor
from mitigation.measures.convergence.forms import AveragingForm
from mitigation.measures.convergence.serializers import MegawattField, PercentField
from mitigation.measures.convergence.tables import AlertColumn, PercentColumn, zone_url
from mitigation.rules import convergence, zonal_load
from mitigation.rules.parameters import Parameters


def by_zone(day: date, parameters: Parameters) -> list[monitor.Row]:
    """Over the period for which the prices are averaged."""
    first = convergence.first_day_averaged(day, parameters)
    held = store.current_files(first, day)
    load = zonal_load.over_period(store.read(held, BID_LOAD), store.read(held, ACTUAL_LOAD), first, day)
    prices = monitor.deviations(day, day, parameters).select("zone", "percent_deviation", "on_alert")
    period = {"first_day": first, "day": day, "days": parameters.convergence_days}
    return [row | period for row in load.join(prices, "zone", how="left", maintain_order="left").to_dicts()]


class ZonalLoadForm(AveragingForm):
    def rows(self) -> list[monitor.Row]:
        self.cleaned_data["day"] = self.cleaned_data["day"] or monitor.latest_day(ACTUAL_LOAD)
        return by_zone(*self.chosen())


class ZonalLoadTable(tables.Table):
    zone = tables.Column(
        "Load zone", linkify=lambda record: zone_url(record["zone"], day=record["day"], days=record["days"])
    )
    actual_kwh = MegawattColumn("Actual load (MWh)")
    physical_kwh = MegawattColumn("Physical day-ahead (MWh)")
    physical_share = PercentColumn("Physical, of actual")
    virtual_load_kwh = MegawattColumn("Virtual Load (MWh)")
    virtual_supply_kwh = MegawattColumn("Virtual Supply (MWh)")
    net_share = PercentColumn("With virtuals, of actual")
    missing_hours = CountColumn("Hours missing")
    percent_deviation = PercentColumn("Price deviation")
    on_alert = AlertColumn("Price alert")


@open_to(ISO_AND_MMU)
def page(request: SignedInRequest) -> HttpResponse:
    form, context = ZonalLoadForm(request.GET), {}
    if form.is_valid():
        rows = form.rows()
        context = listing(request, rows, ZonalLoadTable)
        context |= {"period": rows[0], "has_load": any(row["hours"] for row in rows)}
    return render(request, "measures/convergence/zonal_load.html", context | {"form": form})


class ZonalLoadSerializer(serializers.Serializer[Any]):
    zone = serializers.CharField()
    first_day = serializers.DateField()
    day = serializers.DateField()
    hours = serializers.IntegerField()
    missing_hours = serializers.IntegerField()
    actual_mwh = MegawattField(source="actual_kwh", allow_null=True)
    physical_mwh = MegawattField(source="physical_kwh", allow_null=True)
    virtual_load_mwh = MegawattField(source="virtual_load_kwh", allow_null=True)
    virtual_supply_mwh = MegawattField(source="virtual_supply_kwh", allow_null=True)
    percent_physical = PercentField(source="physical_share", allow_null=True)
    percent_with_virtuals = PercentField(source="net_share", allow_null=True)


@open_to(ISO_AND_MMU)
class ZonalLoadViewSet(ComputedViewSet):
    """Each load zone's day-ahead load against its actual load, from NYISO's public files."""

    @extend_schema(
        parameters=[OpenApiParameter("day", OpenApiTypes.DATE), OpenApiParameter("days", int)],
        responses=ZonalLoadSerializer(many=True),
    )
    def list(self, request: Request) -> Response:
        form = ZonalLoadForm(request.query_params)
        asked(request, form)
        return paged(self, ZonalLoadSerializer, form.rows())
