"""The database rows that the screen of real-time bid changes reads. Each run keeps a copy."""

from datetime import date

import polars as pl

from mitigation.market.models import Resource
from mitigation.measures.bid_changes.binding import affiliations, bindings
from mitigation.measures.models.bid_changes import Revocation
from mitigation.rules.market_time import INSTANT, end_of, start_of
from mitigation.rules.remedies import levels_behind
from mitigation.rules.terms import Market
from mitigation.screens.models import DefaultBid
from mitigation.screens.services.safeguards import BID_HOURS

# A row has a resource, or else a zone.
REVOKED_HOURS = pl.Schema(
    {
        "revocation_id": pl.Int64(),
        "party_id": pl.Int64(),
        "resource_id": pl.String(),
        "zone": pl.String(),
        "hour": INSTANT,
    }
)


def revoked_hours(day: date) -> pl.DataFrame:
    running = Revocation.objects.filter(first_day__lte=day, last_day__gte=day).with_details().order_by("pk")
    entries = affiliations()
    rows = [
        (revocation.pk, binding.party.pk, revocation.resource_id, zone, hour)
        for revocation in running
        for binding in bindings(revocation, entries)
        for zone in revocation.zones or [None]
        for hour in binding.hours_on(day)
    ]
    return pl.DataFrame(rows, REVOKED_HOURS, orient="row")


def day_ahead_default_bids(day: date) -> pl.DataFrame:
    """Those that were imposed. The screen works out the automated procedure's for itself."""
    imposed = DefaultBid.objects.in_force(start_of(day), end_of(day)).filter(
        market=Market.DA, automated_hours=[]
    )
    rows = {
        (default_bid.resource_id, Market.DA.value, hour, component.value)
        for default_bid in imposed
        for component in levels_behind(default_bid.component)
        for hour in default_bid.hours_on(day)
    }
    return pl.DataFrame(sorted(rows), BID_HOURS, orient="row")


def controllable_lines(day: date) -> pl.DataFrame:
    lines = Resource.objects.filter(internal_controllable_line=True).order_by("pk")
    return pl.DataFrame({"resource_id": list(lines.values_list("pk", flat=True))}, {"resource_id": pl.String})
