"""Opening a penalty case: from a finding, from another case, or by hand."""

from datetime import date

from django.db import transaction

from mitigation.accounts.models import MarketParty, User
from mitigation.cases.models import Audience, Case
from mitigation.cases.services import steps, timeline
from mitigation.cases.services.timeline import Entry
from mitigation.rules import components, wording
from mitigation.rules.errors import Refusal
from mitigation.rules.impact_frames import Conduct
from mitigation.rules.penalty_grounds import Ground, why_no_ground
from mitigation.rules.terms import Component, Market
from mitigation.sanctions.models.penalties import PenaltyCase
from mitigation.sanctions.penalties import calculating, safeguards
from mitigation.sanctions.penalties.states import ANALYSIS
from mitigation.sanctions.penalties.worksheet import Entered, LoadHour
from mitigation.screens.models import Finding, Handling, PenaltyReferral
from mitigation.screens.services.findings import dispose
from mitigation.tariff.services import parameters_on

__all__ = ["LoadHour", "case_for", "ground_of", "open_case", "open_for_penalty_level"]

_OF_CONDUCT: dict[str, Ground] = {
    Conduct.PHYSICAL_WITHHOLDING: Ground.PHYSICAL_WITHHOLDING,
    Conduct.TRANSMISSION_WITHHOLDING: Ground.PHYSICAL_WITHHOLDING,
    Conduct.UNDER_GENERATION: Ground.DISPATCH,
    Conduct.OVER_GENERATION: Ground.DISPATCH,
    Conduct.UNECONOMIC_PRODUCTION: Ground.UNECONOMIC_PRODUCTION,
    Conduct.UNECONOMIC_WITHDRAWAL: Ground.UNECONOMIC_WITHDRAWAL,
}
_OF_FAILING_BIDS: dict[str, Ground] = {
    Component.DAILY_SPREAD: Ground.DAILY_SPREAD,
    Component.HOURLY_SPREAD: Ground.HOURLY_SPREAD,
    **dict.fromkeys(components.NOT_IN_DOLLARS, Ground.PARAMETERS),
}


def ground_of(finding: Finding) -> Ground | None:
    """None where a default bid is the remedy, as it is for MW that only repeat economic withholding."""
    if finding.kind == Conduct.ECONOMIC_WITHHOLDING:
        return _OF_FAILING_BIDS.get(finding.component)
    return None if finding.is_repeat else _OF_CONDUCT.get(finding.kind)


def case_for(finding: Finding) -> PenaltyCase | None:
    """One case covers all of a party's conduct of a kind in a market and day, whichever finding it came from."""
    live = PenaltyCase.objects.live().filter(party=finding.party_id, market_day=finding.run.market_day)
    return (
        live.filter(finding__key=finding.key) | live.filter(ground=ground_of(finding), market=finding.market)
    ).first()


@transaction.atomic
def open_case(case: PenaltyCase, by: User, reason: str, entered: Entered | None = None) -> PenaltyCase:
    """Takes the unsaved case. Opening the same again, as a double click does, gives the same case."""
    steps.lock_parties([case.party_id])
    ground = Ground(case.ground)
    if earlier := safeguards.same_conduct(case):
        if earlier.events.filter(step="open", actor=by, body=reason).exists() and not earlier.closed_at:
            return earlier
        raise Refusal(f"Case {earlier} already covers this conduct on {wording.day(case.market_day)}.")
    no_ground = why_no_ground(ground, case.market, case.market_day, parameters_on(case.market_day))
    if obstacle := no_ground or safeguards.penalized_elsewhere(case):
        raise Refusal(obstacle)
    if case.finding and not case.origin:
        referral = PenaltyReferral.objects.filter(finding__key=case.finding.key).first()
        case.origin = referral.case if referral else None
    case.title = f"{ground.label}, {Market(case.market).label} Market, {wording.day(case.market_day)}"
    case.assignee = by
    steps.open_case(case, ANALYSIS)
    timeline.record(case, by, "open", Entry("Penalty case opened", Audience.MMU, reason))
    calculating.ask_for_calculation(case, entered or Entered(), by)
    if case.origin:
        timeline.record(case.origin, by, "penalty", Entry(f"Penalty case {case} opened", Audience.MMU))
    if case.finding:
        dispose(
            case.finding, Handling.ACTED_ON, f"Penalty considered in {case}.", by, case.get_absolute_url()
        )
    return case


@transaction.atomic
def open_for_penalty_level(
    party: MarketParty, day: date, hours: list[LoadHour], *, by: User, origin: Case
) -> PenaltyCase:
    """For a Load Serving Entity that paid the Penalty Level (23.4.4.3.2). A day has one case."""
    if not hours:
        raise Refusal(f"No hour of {wording.day(day)} gave rise to a Penalty Level payment.")
    steps.lock_parties([party.pk])
    case = PenaltyCase(
        party=party, ground=Ground.PENALTY_LEVEL, market=Market.RT, market_day=day, origin=origin
    )
    reason = f"Penalty Level payments were charged in {origin}."
    return safeguards.same_conduct(case) or open_case(case, by, reason, Entered(load_hours=hours))
