"""What stands in the way of a default bid."""

from datetime import date, datetime

import polars as pl
from django.db.models import Q
from django.utils import timezone

from mitigation.market.coverage import next_open_hour
from mitigation.rules import remedies, wording
from mitigation.rules.automated_mitigation import IS_APPLIED, Outcome
from mitigation.rules.market_time import HOUR, eastern_date, end_of
from mitigation.screens.engine import automated, economic_withholding
from mitigation.screens.engine.guarantee import BID
from mitigation.screens.engine.impact import IS_ESTIMATE
from mitigation.screens.evidence.impact import impact_rows
from mitigation.screens.models import CommissionOrder, ContactAttempt, DefaultBid, Finding, Handling
from mitigation.screens.services import safeguards
from mitigation.screens.services.runs import corrected_since
from mitigation.tariff.services import unconfirmed_provisional

ONLY_AN_ESTIMATE = (
    "The impact is our price estimate. Record the consultation with the MMU on that method, or import "
    "sensitivity results and screen the day again (Section 23.3.2.2)."
)
NO_ATTEMPT = (
    "Record an attempt to contact and consult the Market Party about this conduct first (Section 23.3.3.2.1)."
)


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
    is_carried = finding.kind == automated.KIND and Outcome.CARRIED in automated_rows(finding)["outcome"]
    if not is_carried and (lack := _lack_of_impact(finding)):
        return lack
    return None if finding.kind == automated.KIND or attempt_for(finding) else NO_ATTEMPT


def automated_rows(finding: Finding) -> pl.DataFrame:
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
