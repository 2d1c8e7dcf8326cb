from datetime import date

import pytest

from mitigation.cases.demo import act
from mitigation.cases.models import Deadline
from mitigation.cases.services import deadlines
from mitigation.cases.services.steps import InvalidInput
from mitigation.desk.reports.figures import deadlines_met
from mitigation.rules.errors import Refusal
from mitigation.tariff.services import business_calendar
from tests.capacity_audits.audits import ask, decide, file_outage, iso_clocks
from tests.capacity_audits.withholding import priced

pytestmark = pytest.mark.usefixtures("letters_as_text")

DUE = "Audit of the reclassification (firm)"


@pytest.fixture
def outage(people):
    """Its day 160 is 18 June, and it has lasted 180 days by 9 July."""
    return file_outage(people.party, "2026-01-10")


@pytest.fixture
def record(outage, people):
    return lambda step, day: act(outage, step, people.analyst, day=day, note="We saw it.").audit


@pytest.fixture
def delayed(outage, people, clock):
    decide(ask(outage, people, "ask-exceptional"), people, "delaying")
    clock("2026-10-01 09:00")


def test_a_reclassification_opens_an_audit_with_its_own_due_date(outage, people, record):
    act(
        outage,
        "ask-reclassification",
        people.party,
        wanted_from="2026-03-10",
        grounds="Repair would not pay.",
    )
    audit = record("reclassify", "2026-03-10")
    assert (audit.state, audit.rationale) == ("screening", "Repair would not pay.")
    assert iso_clocks(audit) == {DUE: "2026-05-09"}


def test_with_no_repair_it_is_reclassified_by_the_end_of_day_180s_month(
    outage, people, record, clock, client_for
):
    desk = client_for(people.analyst)
    for now, is_listed in [("2026-07-31 23:59", False), ("2026-08-01 00:00", True)]:
        clock(now)
        desk.force_login(people.analyst)
        assert ("Ended Jul 31, 2026" in desk.get("/").text) is is_listed
    with pytest.raises(InvalidInput, match="ends with Jul 31, 2026"):
        record("reclassify", "2026-08-02")
    assert record("reclassify", "2026-08-01")


def test_a_declined_request_leaves_the_outage_as_it_was(outage, people):
    act(
        outage,
        "ask-reclassification",
        people.party,
        wanted_from="2026-03-10",
        grounds="Repair would not pay.",
    )
    outage = act(outage, "decline", people.analyst, reasons="It is too early.")
    assert (outage.state, outage.reclassification_asked_on, outage.audit) == ("forced", None, None)
    assert "declines to reclassify" in outage.events.get(step="decline").body


def test_a_resource_has_one_open_outage(outage, people):
    with pytest.raises(Refusal, match=f"already has an open Forced Outage. Use case {outage.number}"):
        file_outage(people.party, "2026-02-01")


def test_an_outage_from_before_may_2015_is_exempt(people):
    outage = file_outage(people.party, "2015-04-30")
    with pytest.raises(Refusal, match="not covered"):
        ask(outage, people, "ask-catastrophic")
    audit = act(outage, "reclassify", people.analyst, day="2015-10-01", note="Ended.").audit
    assert audit.state == "exempt"


@pytest.mark.parametrize(
    ("now", "clocks"),
    [
        ("2026-06-18 23:59", {"Exceptional Circumstances (firm)": "2026-06-18"}),
        ("2026-06-19 00:00", {"Exceptional Circumstances (ISO’s own target)": "2026-07-19"}),
    ],
)
def test_day_160_binds_the_iso_if_it_is_asked_by_then(outage, people, clock, now, clocks):
    clock(now)
    assert iso_clocks(ask(outage, people, "ask-exceptional")) == clocks


def test_after_repair_and_a_request_for_reclassification_the_iso_uses_reasonable_efforts(
    outage, people, record, clock, client_for
):
    record("commence-repair", "2026-02-01")
    ruling = ask(outage, people, "ask-exceptional")
    assert iso_clocks(ruling) == {"Exceptional Circumstances (firm)": "2026-06-18"}
    act(outage, "ask-reclassification", people.party, wanted_from="2026-04-01", grounds="Parts are late.")
    assert iso_clocks(ruling) == {}
    act(ruling, "record-data", people.analyst, day="2026-03-02", note="All of it.")
    assert iso_clocks(ruling) == {"Exceptional Circumstances (reasonable efforts)": "2026-04-11"}
    clock("2026-04-12 00:00")
    assert deadlines.standing(ruling.deadlines.unmet().get(), business_calendar()).text == "Past its target"
    assert (Deadline.objects.overdue().count(), Deadline.objects.past_target().count()) == (0, 1)
    assert not any(row["missed"] for row in deadlines_met(Deadline.objects.all()))
    assert ">Past its target<" in client_for(people.analyst).get("/cases/").text


@pytest.mark.parametrize(("day", "state"), [("2026-07-08", "screening"), ("2026-07-09", "deferred")])
def test_the_audit_is_deferred_after_180_days(delayed, record, day, state):
    audit = record("reclassify", day)
    assert (audit.state, bool(iso_clocks(audit))) == (state, state == "screening")


def test_a_later_finding_of_delay_defers_an_audit_that_has_begun(outage, people, record, clock):
    clock("2026-10-01 09:00")
    act(record("reclassify", "2026-07-09"), "begin", people.analyst, reasons="It is large.")
    decide(ask(outage, people, "ask-exceptional"), people, "delaying")
    assert outage.audit.state == "deferred"
    audit = record("record-data", "2026-09-01")
    assert (audit.state, iso_clocks(audit)) == ("analysis", {DUE: "2026-10-31"})
    assert iso_clocks(record("record-data", "2026-09-02")) == {DUE: "2026-11-01"}


def test_a_deferred_audit_is_dropped_for_repair_and_applies_again_when_that_stops(delayed, record):
    record("reclassify", "2026-07-09")
    assert record("commence-repair", "2026-09-01").state == "deferred"
    assert record("record-data", "2026-09-01").state == "dropped"
    audit = record("stop-repair", "2026-09-20")
    assert (audit.state, audit.closed_at, audit.outcome) == ("screening", None, "")
    assert iso_clocks(audit) == {DUE: "2026-11-19"}
    assert record("commence-repair", "2026-09-25").state == "screening"


def test_a_catastrophic_failure_is_timed_from_the_delayed_data_and_drops_the_audit(
    outage, people, delayed, record
):
    record("reclassify", "2026-07-09")
    ruling = ask(outage, people, "ask-catastrophic")
    assert iso_clocks(ruling) == {}
    record("record-data", "2026-09-01")
    assert iso_clocks(ruling) == {"Catastrophic Failure (reasonable efforts)": "2026-10-11"}
    decide(ruling, people, "catastrophic")
    assert outage.audit.state == "dropped"


def test_a_catastrophic_failure_exempts_the_reclassification(outage, people, record):
    decide(ask(outage, people, "ask-catastrophic"), people, "catastrophic")
    assert record("reclassify", "2026-03-01").state == "exempt"


def test_a_repair_that_stops_after_a_finished_audit_opens_another(outage, people, record):
    record("commence-repair", "2026-02-01")
    first = decide(record("reclassify", "2026-02-10"), people, "justified")
    second = record("stop-repair", "2026-03-01")
    assert (second != first, second.out_from) == (True, date(2026, 3, 1))
    assert iso_clocks(second) == {DUE: "2026-04-30"}


def test_a_deferred_audit_cannot_be_lost_by_closing_the_outage(outage, people, delayed, record):
    record("reclassify", "2026-07-09")
    with pytest.raises(Refusal, match="still waits"):
        act(outage, "close", people.analyst, reasons="Retired.")
    assert record("return-to-service", "2026-09-30").state == "dropped"


def test_nor_can_an_audit_that_was_dropped_for_a_repair(outage, people, delayed, record):
    record("reclassify", "2026-07-09")
    record("commence-repair", "2026-08-01")
    record("record-data", "2026-09-01")
    with pytest.raises(Refusal, match="repair has ceased"):
        act(outage, "close", people.analyst, reasons="Retired.")


def test_a_mistyped_year_is_refused(people):
    with pytest.raises(AssertionError, match="Check the year"):
        file_outage(people.party, "2006-01-10")


def test_a_corrected_first_day_is_counted_from(outage, people, record):
    ruling = ask(outage, people, "ask-exceptional")
    record("correct-first-day", "2026-01-12")
    assert iso_clocks(ruling) == {"Exceptional Circumstances (firm)": "2026-06-20"}
    record("commence-repair", "2026-02-01")
    with pytest.raises(InvalidInput, match="had begun by Feb 1"):
        record("correct-first-day", "2026-02-02")


def test_a_corrected_first_day_can_end_a_deferral(delayed, record):
    assert record("reclassify", "2026-07-09").state == "deferred"
    audit = record("correct-first-day", "2026-01-11")
    assert (audit.state, iso_clocks(audit)) == ("screening", {DUE: "2026-09-07"})


@pytest.mark.parametrize("is_decided_first", [True, False])
def test_the_penalty_stops_when_the_generator_returns_to_service(people, record, is_decided_first):
    audit = priced(record("reclassify", "2026-02-01"), people.analyst, "2026-02")
    if is_decided_first:
        decide(audit, people, "withholding")
    record("return-to-service", "2026-03-02")
    if not is_decided_first:
        decide(audit, people, "withholding")
    penalty = audit.as_its_type().withholding_penalty
    assert [penalty.withheld_in(date(2026, month, 1)) for month in (2, 3, 4)] == [90_000, 90_000, 0]


def test_a_catastrophic_failure_that_is_found_later_stops_the_penalty(outage, people, record):
    audit = decide(
        priced(record("reclassify", "2026-02-01"), people.analyst, "2026-02"), people, "withholding"
    )
    decide(ask(outage, people, "ask-catastrophic"), people, "catastrophic")
    audit = audit.as_its_type()
    assert "Catastrophic Failure" in audit.invalid_because
    assert audit.withholding_penalty.state == "void"


def test_it_exempts_the_audit_even_once_the_generator_is_back(outage, people, record):
    ruling = ask(outage, people, "ask-catastrophic")
    record("reclassify", "2026-02-01")
    record("return-to-service", "2026-03-02")
    decide(ruling, people, "catastrophic")
    assert outage.audit.state == "exempt"
