"""When a final determination is due ahead of a deactivation, and when it is valid (23.4.5.6.4)."""

from dataclasses import dataclass
from datetime import date, timedelta

from mitigation.rules import wording
from mitigation.rules.capacity_audits import Period
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Term
from mitigation.rules.trace import TraceStep

SECTION = "23.4.5.6.4"


class Route(Term):
    DEACTIVATION = "deactivation", "Deactivation date"
    TRIGGER = "trigger", "Trigger date"

    @property
    def section(self) -> str:
        return "23.4.5.6.4.2.1" if self is Route.DEACTIVATION else "23.4.5.6.4.2.2.1"

    @property
    def validity_section(self) -> str:
        return self.section if self is Route.DEACTIVATION else "23.4.5.6.4.2.2.3"


class StepKind(Term):
    ACT = "act", "An act"
    FAILURE_TO_ACT = "failure_to_act", "A failure to act, or a decision not to"
    EVENT = "event", "An event"


class Validity(Term):
    OPEN = "open", "Depends on what happens"
    VALID = "valid", "Valid"
    INVALID = "invalid", "Not valid"


def next_assessment_start(complete_on: date, parameters: Parameters) -> date:
    months, day = range(parameters.assessment_start_month, 13, 3), parameters.assessment_start_day
    starts = (date(complete_on.year + years, month, day) for years in (0, 1) for month in months)
    return next(start for start in starts if start > complete_on)


@dataclass(frozen=True)
class Schedule:
    """The dates that follow from a Market Party's deactivation date or trigger date."""

    route: Route
    target: date
    notice_on: date
    assessment_start: date | None
    has_all_data: bool
    parameters: Parameters

    @property
    def last_day_for_notice(self) -> date:
        return self.target - timedelta(days=self.parameters.deactivation_notice_days)

    @property
    def earliest_target(self) -> date:
        """The first date for which this notice would be in time."""
        return self.notice_on + timedelta(days=self.parameters.deactivation_notice_days)

    @property
    def is_timely(self) -> bool:
        return self.notice_on <= self.last_day_for_notice

    @property
    def ahead_of_target(self) -> date:
        return self.target - timedelta(days=self.parameters.final_determination_lead_days)

    @property
    def earliest_required(self) -> date | None:
        days = timedelta(days=self.parameters.final_determination_assessment_days)
        return self.assessment_start + days if self.assessment_start else None

    @property
    def valid_from(self) -> date:
        return self.target - timedelta(days=self.parameters.deactivation_window_days_before)

    @property
    def valid_through(self) -> date:
        return self.target + timedelta(days=self.parameters.deactivation_window_days_after)

    @property
    def window(self) -> str:
        return f"{wording.day(self.valid_from)} through {wording.day(self.valid_through)}"

    @property
    def determination(self) -> Period | None:
        """None where the ISO owes none by a date."""
        start, earliest = self.assessment_start, self.earliest_required
        if not (self.is_timely and self.has_all_data and start and earliest):
            return None
        lead = f"{self.parameters.final_determination_lead_days} days before {wording.day(self.target)}"
        days = self.parameters.final_determination_assessment_days
        text = (
            f"The later of {lead} ({wording.day(self.ahead_of_target)}) and {days} days after the assessment "
            f"Start Date of {wording.day(start)} ({wording.day(earliest)})."
        )
        why = TraceStep(self.route.section, text)
        if earliest > self.ahead_of_target:
            return Period(start, days, why)
        starts_on = min(self.notice_on, self.ahead_of_target - timedelta(days=1))
        return Period(starts_on, (self.ahead_of_target - starts_on).days, why)

    def trace(self) -> list[TraceStep]:
        notice = (
            f"Notice on {wording.day(self.notice_on)} is {wording.count((self.target - self.notice_on).days, 'day')} "
            f"before {wording.day(self.target)}. It needs {self.parameters.deactivation_notice_days}, so the last "
            f"day is {wording.weekday(self.last_day_for_notice)}: it is {'in time' if self.is_timely else 'late'}."
        )
        return [TraceStep(self.route.section, notice), self._explain_due_date(), self.condition()]

    def condition(self) -> TraceStep:
        needed = (
            f"the Generator becomes Retired or enters a Mothball Outage from {self.window}"
            if self.route is Route.DEACTIVATION
            else f"the irreversible step comes to pass from {self.window}, and the Generator deactivates in "
            "time under Section 38.14.1 of Attachment FF"
        )
        return TraceStep(self.route.validity_section, f"A final determination is valid only if {needed}.")

    def _explain_due_date(self) -> TraceStep:
        if period := self.determination:
            due = f"The final determination is due by {wording.weekday(period.ends_on)}. {period.why.text}"
            return TraceStep(period.why.section, due)
        if not self.is_timely:
            return TraceStep(
                self.route.section, "A late notice does not oblige the ISO to determine by a date."
            )
        return TraceStep(
            "23.4.5.6.4.1",
            "No final determination is due until the ISO has given notice, under Section 38.7.4 of Attachment "
            "FF, that it has all the data.",
        )


def date_of_step(
    kind: StepKind, reported_on: date | None, found_on: date | None, contrary: str
) -> date | None:
    """The ISO's own date displaces the Market Party's for a failure to act only on contrary information."""
    if reported_on and kind is StepKind.FAILURE_TO_ACT and not contrary:
        return reported_on
    return found_on or reported_on


def validity(
    schedule: Schedule, step_on: date | None, deactivated_on: date | None, was_timely: bool | None
) -> tuple[Validity, TraceStep]:
    def verdict(result: Validity, text: str) -> tuple[Validity, TraceStep]:
        return result, TraceStep(schedule.route.validity_section, text)

    by_trigger = schedule.route is Route.TRIGGER
    day, what = (
        (step_on, "The irreversible step came to pass")
        if by_trigger
        else (deactivated_on, "The Generator deactivated")
    )
    if day is None:
        if deactivated_on:
            return verdict(Validity.INVALID, "The Generator deactivated with no irreversible step on record.")
        return Validity.OPEN, schedule.condition()
    is_within = schedule.valid_from <= day <= schedule.valid_through
    fact = f"{what} on {wording.day(day)}, {'within' if is_within else 'outside'} the window of {schedule.window}."
    if not is_within or not by_trigger:
        return verdict(Validity.VALID if is_within else Validity.INVALID, fact)
    if deactivated_on is None or was_timely is None:
        return verdict(Validity.OPEN, f"{fact} The Generator has still to deactivate in time.")
    return verdict(
        Validity.VALID if was_timely else Validity.INVALID,
        f"{fact} The Generator deactivated on {wording.day(deactivated_on)}, which was "
        f"{'' if was_timely else 'not '}timely under Section 38.14.1 of Attachment FF.",
    )
