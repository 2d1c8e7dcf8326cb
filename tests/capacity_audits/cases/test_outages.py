import pytest

from mitigation.cases.demo import act
from mitigation.cases.services import deadlines
from mitigation.cases.services.steps import InvalidInput
from mitigation.rules.errors import Refusal
from mitigation.tariff.services import business_calendar
from tests.audits import ask, decide, file_outage, iso_clocks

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


def test_a_resource_has_one_open_outage(outage, people):
    with pytest.raises(Refusal, match="already has an open Forced Outage"):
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
    outage, people, record, clock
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
    assert second != first
    assert iso_clocks(second) == {DUE: "2026-04-30"}


def test_a_deferred_audit_cannot_be_lost_by_closing_the_outage(outage, people, delayed, record):
    record("reclassify", "2026-07-09")
    with pytest.raises(Refusal, match="still waits"):
        act(outage, "close", people.analyst, reasons="Retired.")
    assert record("return-to-service", "2026-09-30").state == "dropped"
