"""Which removals of capacity are audited (23.4.5.6.1), and what the Market Party could know."""

from dataclasses import dataclass
from datetime import date, timedelta

from mitigation.rules import capacity_zones, wording
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Term
from mitigation.rules.trace import TraceStep

SECTION = "23.4.5.6.1"


class Action(Term):
    RETIREMENT = "retirement", "Retirement"
    REMOVAL = "removal", "Mothball Outage or other removal"
    DERATE = "derate", "Derate"
    RECLASSIFICATION = "reclassification", "Reclassification to an ICAP Ineligible Forced Outage"


class Availability(Term):
    IN_TIME = "in_time", "Available by the decision date"
    LATER = "later", "Not available until after the decision date"
    UNDECIDED = "undecided", "No decision date yet"


class Force(Term):
    FIRM = "firm", "firm"
    REASONABLE_EFFORTS = "reasonable_efforts", "reasonable efforts"
    OWN_TARGET = "own_target", "ISO’s own target"


@dataclass(frozen=True)
class Period:
    """Calendar days after a day 0, within which the ISO is to determine something."""

    starts_on: date
    days: int
    why: TraceStep
    force: Force = Force.FIRM

    @property
    def ends_on(self) -> date:
        return self.starts_on + timedelta(days=self.days)


def own_target(starts_on: date, days: int, section: str) -> Period:
    why = TraceStep(section, "The tariff sets no time limit here.")
    return Period(starts_on, days, why, Force.OWN_TARGET)


def availability(available_on: date, decision_on: date | None) -> Availability:
    """The decision date itself is in time."""
    if decision_on is None:
        return Availability.UNDECIDED
    return Availability.IN_TIME if available_on <= decision_on else Availability.LATER


def exemption_by_place(load_zone: str, parameters: Parameters) -> TraceStep | None:
    if capacity_zones.mitigated_zones_holding(load_zone, parameters):
        return None
    mitigated = wording.series(
        [zone.label for zone in capacity_zones.mitigated_zones(parameters)] or ["none"]
    )
    return TraceStep(
        SECTION,
        f"The resource is in load zone {load_zone}, outside the Mitigated Capacity Zones ({mitigated}).",
    )


def covers_outage(started_on: date, parameters: Parameters) -> bool:
    return started_on >= parameters.outages_covered_from


def exemption_by_failure(action: Action, started_on: date, parameters: Parameters) -> TraceStep | None:
    """For an action that results from a Catastrophic Failure. The exemption does not name derates."""
    if action is Action.DERATE or not covers_outage(started_on, parameters):
        return None
    return TraceStep(
        "23.4.5.6.2.1" if action is Action.RECLASSIFICATION else SECTION,
        f"The capacity leaves the market because of the Forced Outage that began on {wording.day(started_on)}, "
        "which the ISO determined to be a Catastrophic Failure.",
    )
