"""Justified bids, attempts to consult, and the consultation with the MMU on our methods."""

from datetime import date, datetime, timedelta

import polars as pl

from mitigation.accounts.models import MarketParty, User
from mitigation.cases.models import Case
from mitigation.market import store
from mitigation.market.layouts.bid_components import START_UP_BIDS
from mitigation.market.models import DataKind, Resource
from mitigation.market.ownership import owners_on, sole_owner
from mitigation.rules import justification
from mitigation.rules.bidding import Bidding
from mitigation.rules.market_time import HOUR, INSTANT, eastern_date, end_of, hours_of, start_of
from mitigation.rules.terms import Component, Market
from mitigation.screens import relief
from mitigation.screens.models import ContactAttempt, JustifiedBid, MethodConsultation
from mitigation.tariff.services import parameters_on

BID_HOURS = pl.Schema(
    {"resource_id": pl.String(), "market": pl.String(), "hour": INSTANT, "component": pl.String()}
)
ESTIMATES = [MethodConsultation.Method.PRICE_ESTIMATE, MethodConsultation.Method.GUARANTEE_ESTIMATE]


def bidder(resource: Resource, starts_at: datetime, ends_at: datetime) -> MarketParty:
    """A justification is one party's, so hours on both sides of a transfer are refused."""
    return sole_owner(resource, eastern_date(starts_at), eastern_date(ends_at - HOUR))


def justify(
    resource: Resource,
    starts_at: datetime,
    ends_at: datetime,
    reason: str,
    by: User,
    *,
    market: str = "",
    component: str = "",
    highest_price: int | None = None,
    case: Case | None = None,
) -> JustifiedBid:
    return JustifiedBid.objects.create(
        party=bidder(resource, starts_at, ends_at),
        resource=resource,
        market=market,
        component=component,
        starts_at=starts_at,
        ends_at=ends_at,
        highest_price=highest_price,
        reason=reason,
        entered_by=by,
        case=case,
    )


def justified_bids(day: date) -> pl.DataFrame:
    entries = JustifiedBid.objects.standing().filter(starts_at__lt=end_of(day), ends_at__gt=start_of(day))
    owners = owners_on(day)
    rows = {
        (entry.resource_id, market.value, hour, component.value, entry.highest_price)
        for entry in entries
        if entry.party_id == owners[entry.resource_id]
        for market in Market
        for component in Component
        for hour in hours_of(day)
        if entry.market in ("", market)
        and entry.component in ("", component)
        and entry.starts_at <= hour < entry.ends_at
    }
    justified = pl.DataFrame(list(rows), BID_HOURS | {"highest_price": pl.Int64()}, orient="row")
    if justified["highest_price"].count():
        held = store.current_files(day, day)
        bidding = Bidding(store.read(held, DataKind.BIDS), store.read(held, START_UP_BIDS.kind))
        justified = justification.within_price(justified, bidding, store.resources(day), parameters_on(day))
    return justified.select(*BID_HOURS).unique().sort(*BID_HOURS)


def excused(justified: pl.DataFrame, competitive: pl.DataFrame) -> pl.DataFrame:
    """The bids that were justified, or found competitive in a consultation on a real-time guarantee."""
    return pl.concat(
        [justified, competitive.with_columns(market=pl.lit(Market.RT.value))], how="diagonal"
    ).unique()


def excused_bids(day: date) -> pl.DataFrame:
    return excused(justified_bids(day), relief.competitive_bids(day))


def log_attempt(
    party: MarketParty,
    attempted_at: datetime,
    channel: str,
    contact: str,
    notes: str,
    by: User,
    *,
    resource: Resource | None = None,
    was_reached: bool = False,
    case: Case | None = None,
) -> ContactAttempt:
    return ContactAttempt.objects.create(
        party=party,
        resource=resource,
        attempted_at=attempted_at,
        channel=channel,
        contact=contact,
        was_reached=was_reached,
        reason=notes,
        entered_by=by,
        case=case,
    )


def attempt_to_consult(party_id: int, resource_id: str | None, conduct_on: date) -> ContactAttempt | None:
    """The latest attempt that can have been about the conduct. Day-ahead bids are made the day before."""
    since = start_of(conduct_on - timedelta(days=1))
    attempts = ContactAttempt.objects.standing().filter(party=party_id, attempted_at__gte=since)
    about = attempts.filter(resource=resource_id) | attempts.filter(resource=None)
    return about.order_by("attempted_at").last()


def methods_consulted_on() -> set[str]:
    return set(MethodConsultation.objects.standing().values_list("method", flat=True))


def price_estimate_is_backed() -> bool:
    """23.3.2.2.2: until the MMU has been consulted on it, the estimate backs no default bid or sanction."""
    return MethodConsultation.Method.PRICE_ESTIMATE in methods_consulted_on()


def guarantee_estimate_is_backed() -> bool:
    """Nothing waits for this, since results are due to be posted. The page that posts them warns."""
    return MethodConsultation.Method.GUARANTEE_ESTIMATE in methods_consulted_on()


def estimate_backing(day: date) -> pl.DataFrame:
    """Like every record, it has no row until something is entered."""
    return pl.DataFrame({"is_backed": [price_estimate_is_backed()]}).filter("is_backed")
