from typing import Annotated

from pydantic import AwareDatetime, BeforeValidator, Field

from mitigation.rules import consultation, wording
from mitigation.rules.calculators.base import (
    Answer,
    Day,
    InForce,
    Input,
    Money,
    Shown,
    calculator,
    written_out,
)
from mitigation.rules.calendars import Calendar
from mitigation.rules.consultation import DECISION, NOTICE, NOTICE_TARGET, REQUEST
from mitigation.rules.errors import Refusal
from mitigation.rules.market_time import eastern_date
from mitigation.rules.trace import TraceStep

DUE_DATES = {
    "request_due": Shown("Last day for a Consultation Request"),
    "decision_due": Shown("Last day for the written decision"),
}


class OnCalendar(Input):
    holidays: list[Day] | None = Field(None, title="Holidays", description="In place of the ISO's own.")

    def calendar(self, in_force: InForce) -> Calendar:
        return in_force.business_calendar if self.holidays is None else Calendar.of(self.holidays)


class ClockInput(OnCalendar):
    posted_on: Day = Field(title="Posted on")


@calculator(
    "consultation-clock",
    "Consultation clocks",
    example={"posted_on": "2025-11-19"},
    results={
        "notice_target": Shown("Target for the notice"),
        "notice_due": Shown("Last day for the notice"),
        **DUE_DATES,
    },
)
def consultation_clock(given: ClockInput, in_force: InForce) -> Answer:
    """The notice, request and decision dates that follow a posting."""
    counts = consultation.clocks(given.posted_on, given.calendar(in_force), in_force.parameters)
    names = {
        "notice_target": NOTICE_TARGET,
        "notice_due": NOTICE,
        "request_due": REQUEST,
        "decision_due": DECISION,
    }
    return Answer(
        {name: counts[clock].ends_on.isoformat() for name, clock in names.items()},
        [consultation.explain_count(clock, count) for clock, count in counts.items()],
    )


class PostingInput(Input):
    posted_on: Day = Field(title="Posted on")
    adjustment: Money = Field(title="Adjustment ($)")
    from_consultation: bool = Field(False, title="Came from the consultation")


class WindowInput(OnCalendar):
    postings: list[PostingInput] = Field(min_length=1, title="Postings")
    received_at: Annotated[AwareDatetime, BeforeValidator(written_out)] = Field(title="Request received")
    completed_on: Day | None = Field(None, title="An earlier consultation was completed on")


@calculator(
    "consultation-window",
    "Is a Consultation Request in time?",
    example={
        "postings": [
            {"posted_on": "2025-09-08", "adjustment": "18400.00"},
            {"posted_on": "2025-09-24", "adjustment": "21150.00"},
        ],
        "received_at": "2025-10-14T16:20:00-04:00",
    },
    results={"outcome": Shown("The request is", terms=consultation.Admission), **DUE_DATES},
)
def consultation_window(given: WindowInput, in_force: InForce) -> Answer:
    """Whether a request is accepted, given the postings that came before it."""
    if not 1999 <= given.received_at.year <= 2199:
        raise Refusal("received_at: the year must be from 1999 to 2199")
    received_on = eastern_date(given.received_at)
    postings = sorted((p for p in given.postings if p.posted_on <= received_on), key=lambda p: p.posted_on)
    if not postings:
        raise Refusal("received_at: the request came before the first posting")

    calendar = given.calendar(in_force)
    starts_on = consultation.clock_starter(postings).posted_on
    counts = consultation.clocks(starts_on, calendar, in_force.parameters)
    consulted = given.completed_on is not None and starts_on <= given.completed_on <= received_on
    admission = consultation.admit(given.received_at, counts[REQUEST].ends_on, consulted=consulted)
    return Answer(
        {
            "outcome": admission.value,
            "request_due": counts[REQUEST].ends_on.isoformat(),
            "decision_due": counts[DECISION].ends_on.isoformat(),
        },
        [
            TraceStep(
                "23.3.3.3.1.3.2",
                f"The clocks run from {wording.day(starts_on)}: the latest posting that was new, or that "
                "changed the amount for a reason other than the consultation.",
            ),
            consultation.explain_count(REQUEST, counts[REQUEST]),
            consultation.explain_count(DECISION, counts[DECISION]),
            consultation.explain_admission(admission, given.received_at, counts[REQUEST], calendar),
        ],
    )
