"""Taking in a request for a determination. The case that it comes from keeps its clock."""

from datetime import date

from capacity_audits.common.correspondence import keep_clock, take
from capacity_audits.common.filing import Received
from capacity_audits.models.audits import CapacityCase
from capacity_audits.models.rulings import Question, Ruling
from mitigation.accounts.models import User
from mitigation.cases.models import Audience
from mitigation.cases.services import notices, steps, timeline
from mitigation.cases.services.timeline import Entry
from mitigation.cases.states import ANALYSIS
from mitigation.cases.workflow import Condition
from mitigation.rules import capacity_audits, forced_outages, wording
from mitigation.rules.capacity_audits import Period
from mitigation.tariff.services import parameters_on


def is_not_pending(question: Question) -> Condition:
    def condition(source: CapacityCase, user: User) -> str | None:
        asked = source.rulings.filter(question=question, closed_at=None).first()
        return f"That is already before the ISO in {asked}." if asked else None

    return condition


def ask(question: Question, source: CapacityCase, user: User, received: Received) -> Entry:
    ruling = Ruling(
        party=source.party,
        resource=source.resource,
        icap_kw=source.icap_kw,
        ucap_kw=source.ucap_kw,
        assignee=source.assignee,
        title=f"{source.resource}: {question.label}",
        source=source,
        question=question,
        received_on=received.on,
        grounds=received.grounds,
    )
    steps.open_case(ruling, ANALYSIS)
    request = received.entry("Request")
    timeline.record(ruling, user, "receive", request)
    set_clock(ruling, None)
    notices.tell_party(
        ruling, "request received", f"The ISO received your request on {wording.moment(received.at)}."
    )
    notices.tell_iso(ruling, "request received", f"{source.party} has asked for a determination.")
    return Entry(f"Determination requested in {ruling}: {question.label}", Audience.PARTY)


def set_clock(ruling: Ruling, firm: Period | None) -> None:
    """A firm day that had passed before the request came binds nobody."""
    parameters = parameters_on(ruling.received_on)
    period: Period | None
    if ruling.runs_from_data:
        data_on = ruling.data_received_on
        period = forced_outages.reasonable_efforts_period(data_on, parameters) if data_on else None
    elif firm and ruling.received_on <= firm.ends_on:
        period = firm
    else:
        period = capacity_audits.own_target(
            ruling.received_on, parameters.capacity_request_target_days, ruling.section
        )
    keep_clock(ruling, Question(ruling.question).label, period)


def runs_from_data(ruling: Ruling, user: User) -> str | None:
    return None if ruling.runs_from_data else "The ISO’s time for this does not run from the data."


def record_data(ruling: Ruling, user: User | None, day: date, note: str) -> Entry:
    ruling.data_received_on = day
    set_clock(ruling, None)
    return Entry(f"The data for the analysis arrived on {wording.day(day)}", Audience.PARTY, note)


def end(ruling: Ruling, user: None, why: str) -> Entry:
    return Entry("Ended with no determination", Audience.PARTY, why)


def end_all(source: CapacityCase, why: str) -> None:
    for ruling in source.rulings.filter(closed_at=None):
        take(ruling, "end", why=why)
