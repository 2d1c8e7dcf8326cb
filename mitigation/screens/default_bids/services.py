"""Imposing and ending default bids."""

from dataclasses import replace
from datetime import date, datetime
from typing import Any

import polars as pl
from django.db import transaction
from django.db.models import Max, Q
from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.cases.models import Case
from mitigation.cases.services import notices
from mitigation.cases.services.steps import lock_parties
from mitigation.market import store
from mitigation.market.models import DataKind, DayFile
from mitigation.registers.services import withdraw
from mitigation.rules import remedies, wording
from mitigation.rules.automated_mitigation import IS_APPLIED, Outcome
from mitigation.rules.bids import hours_in_words
from mitigation.rules.errors import Refusal
from mitigation.rules.market_time import HOUR, eastern_date, end_of
from mitigation.rules.terms import Market
from mitigation.screens.engine import automated, economic_withholding
from mitigation.screens.engine.guarantee import BID
from mitigation.screens.engine.impact import IS_ESTIMATE
from mitigation.screens.evidence.impact import impact_rows
from mitigation.screens.inputs import Inputs
from mitigation.screens.models import CommissionOrder, ContactAttempt, DefaultBid, Finding, Handling, Run
from mitigation.screens.services import safeguards
from mitigation.screens.services.findings import dispose
from mitigation.tariff.services import parameters_on, unconfirmed_provisional

ONLY_AN_ESTIMATE = (
    "The impact is our price estimate. Record the consultation with the MMU on that method, or import "
    "sensitivity results and screen the day again (Section 23.3.2.2)."
)
NO_ATTEMPT = (
    "Record an attempt to contact and consult the Market Party about this conduct first (Section 23.3.3.2.1)."
)


def next_open_hour(market: str) -> datetime:
    """The first hour whose prices are not yet set. A day-ahead day is set as a whole, the day before."""
    if market == Market.RT:
        return timezone.now().replace(minute=0, second=0, microsecond=0) + HOUR
    priced = DayFile.objects.filter(kind=DataKind.DA_PRICES).aggregate(day=Max("market_day"))["day"]
    return end_of(max(timezone.localdate(), priced or date.min))


def latest_last_day(finding: Finding) -> date:
    return remedies.last_day_of_measure(finding.run.market_day, finding.run.parameters)


def attempt_for(finding: Finding) -> ContactAttempt | None:
    return safeguards.attempt_to_consult(finding.party_id, finding.resource_id, finding.run.market_day)


def obstacle(finding: Finding) -> str | None:
    """Why the finding cannot lead to a default bid, whatever its dates."""
    run, resource = finding.run, finding.resource
    if resource is None or finding.kind not in (economic_withholding.KIND, automated.KIND):
        return "A default bid is imposed from a finding of economic withholding."
    if why := finding.why_superseded():
        return why
    if Finding.objects.with_handling().filter(Q(handling=Handling.DISMISSED), pk=finding.pk).exists():
        return "The finding has been dismissed. Reopen it first."
    # The automated procedure's hours are on the day of the conduct. Any other default bid is still to come.
    if (
        resource.party_on(run.market_day if finding.kind == automated.KIND else timezone.localdate())
        != finding.party
    ):
        return f"{resource} now belongs to another Market Party."
    if bar := remedies.bar_to_default_bid(
        finding.component,
        in_constrained_area=bool(resource.constrained_area),
        outside_control_area=resource.outside_control_area,
        unconfirmed=unconfirmed_provisional(run.market_day),
    ):
        return bar
    if corrected := corrected_since(run):
        return (
            f"Screen {wording.day(run.market_day)} again first. Changed since: {wording.series(corrected)}."
        )
    # A minimum run that is carried into the day had its impact on the day before.
    is_carried = finding.kind == automated.KIND and Outcome.CARRIED in _applied(finding)["outcome"]
    if not is_carried and (lack := _lack_of_impact(finding)):
        return lack
    return None if finding.kind == automated.KIND or attempt_for(finding) else NO_ATTEMPT


def corrected_since(run: Run) -> list[str]:
    """Results imported since the screen would win over its own, and a corrected bid or threshold may pass."""
    day = run.market_day
    read = Inputs.from_manifest(day, run.manifest)
    return replace(
        read, day_files=store.files_to_screen(read.first_history_day, day), parameters=parameters_on(day)
    ).differences(read)


def _applied(finding: Finding) -> pl.DataFrame:
    own = {"resource_id": finding.resource_id, "market": finding.market, "component": finding.component}
    return finding.run.table(automated.KIND).filter(IS_APPLIED, **own)


def _lack_of_impact(finding: Finding) -> str | None:
    with_impact = impact_rows(finding).filter("impact")
    if with_impact.is_empty():
        return (
            "No impact on a price or a guarantee payment was found, so the conduct is not mitigated "
            "(Section 23.3.2.1)."
        )
    unjustified = with_impact.join(safeguards.excused_bids(finding.run.market_day), on=BID, how="anti")
    if unjustified.is_empty():
        return "The bids have been justified since this screen (Section 23.3.3.1)."
    firm = (
        unjustified.filter("guarantee_impact").height
        or unjustified.filter("price_impact", ~IS_ESTIMATE).height
    )
    if not firm and not safeguards.price_estimate_is_backed():
        return ONLY_AN_ESTIMATE
    return None


@transaction.atomic
def impose(
    finding: Finding,
    by: User,
    *,
    manner: str,
    starts_at: datetime,
    last_day: date,
    reason: str,
    order: CommissionOrder | None = None,
    case: Case | None = None,
) -> DefaultBid:
    """A default bid on the finding's component, after an attempt to consult."""
    lock_parties([finding.party_id])
    if finding.kind == automated.KIND:
        raise Refusal("The automated procedure sets its own hours.")
    if why := obstacle_to_imposing(finding, starts_at, last_day, order):
        raise Refusal(why)
    expires_at = end_of(last_day)
    terms = {"manner": manner, "starts_at": starts_at, "expires_at": expires_at, "order": order, "case": case}
    return _record(finding, by, reason, attempt=attempt_for(finding), **terms)


def obstacle_to_imposing(
    finding: Finding, starts_at: datetime, last_day: date, order: CommissionOrder | None
) -> str | None:
    """Every safeguard, for these dates."""
    if why := obstacle(finding) or _fault_in_dates(finding, starts_at, last_day, order):
        return why
    same = DefaultBid.objects.filter(
        resource=finding.resource, market=finding.market, component=finding.component
    )
    if other := same.in_force(starts_at, end_of(last_day)).filter(automated_hours=[]).first():
        return f"A default bid on this component already runs until {wording.moment(other.ends_at)}."
    return None


def _fault_in_dates(
    finding: Finding, starts_at: datetime, last_day: date, order: CommissionOrder | None
) -> str | None:
    limit, first_open = latest_last_day(finding), next_open_hour(finding.market)
    if last_day > limit:
        return f"A measure for this conduct must expire by the end of {wording.day(limit)} (Section 23.4.8)."
    if end_of(last_day) <= starts_at:
        return "The last day is before the start."
    if starts_at >= first_open:
        return None
    if order is None:
        return (
            f"Prices before {wording.moment(first_open)} have been set. A default bid cannot revise them without "
            "an order of the Commission (Section 23.4.2.2.4.1)."
        )
    # Days between the order's last and today would be revised too.
    last_revised = min(last_day, eastern_date(first_open - HOUR))
    covers = order.first_day <= eastern_date(starts_at) and last_revised <= order.last_day
    if order.withdrawn_at or order.party_id != finding.party_id or not covers:
        days = f"{wording.day(eastern_date(starts_at))} to {wording.day(last_revised)}"
        return f"That order does not authorize revising prices for {finding.party} from {days}."
    return None


@transaction.atomic
def record_automated(finding: Finding, by: User) -> DefaultBid:
    """Put the automated procedure's result on the record and tell the Market Party. It happens once."""
    lock_parties([finding.party_id])
    if earlier := DefaultBid.objects.filter(
        finding__key=finding.key, finding__figures=finding.figures
    ).first():
        return earlier
    if finding.kind != automated.KIND:
        raise Refusal("The automated procedure did not make this finding.")
    if why := obstacle(finding):
        raise Refusal(why)
    hours = _applied(finding)["hour"].sort().to_list()
    return _record(
        finding,
        by,
        f"Applied by the automated procedure to the hours beginning {hours_in_words(hours)}.",
        manner=DefaultBid.Manner.SUBSTITUTED,
        starts_at=hours[0],
        expires_at=hours[-1] + HOUR,
        automated_hours=[hour.isoformat() for hour in hours],
    )


@transaction.atomic
def end_early(default_bid: DefaultBid, by: User, reason: str) -> None:
    """23.4.8: the ISO may set an earlier end."""
    withdraw(default_bid, by, reason)
    tell_party(
        default_bid, "Default bid ended", f"The ISO ended it on {wording.moment(default_bid.ends_at)}."
    )


def tell_party(default_bid: DefaultBid, subject: str, text: str) -> None:
    """An e-mail carries no bid or level: those stay in the portal."""
    party, path = default_bid.party, default_bid.get_absolute_url()
    for address in notices.party_addresses(party):
        notices.write(address, f"{subject}: {default_bid.resource}", f"{default_bid}.\n{text}", path, party)


def _record(finding: Finding, by: User, reason: str, **terms: Any) -> DefaultBid:
    default_bid = DefaultBid.objects.create(
        party=finding.party,
        resource_id=finding.resource_id or "",
        market=finding.market,
        component=finding.component,
        finding=finding,
        conduct_on=finding.run.market_day,
        reason=reason,
        entered_by=by,
        **terms,
    )
    period = f"from {wording.moment(default_bid.starts_at)} until {wording.moment(default_bid.expires_at)}"
    tell_party(default_bid, "Default bid imposed", f"{default_bid.get_manner_display()}, {period}.")
    dispose(finding, Handling.ACTED_ON, f"Default bid imposed, {period}.", by, default_bid.get_absolute_url())
    return default_bid
