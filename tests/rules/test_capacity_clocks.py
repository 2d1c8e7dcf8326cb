"""Each date rule of 23.4.5.6, on both sides of its boundary."""

from dataclasses import replace
from datetime import date

import pytest

from mitigation.rules import capacity_audits, capacity_zones, deactivation, forced_outages
from mitigation.rules.capacity_audits import Action
from mitigation.rules.deactivation import Route, Schedule, StepKind
from mitigation.rules.forced_outages import Outage
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import LOAD_ZONES

day = date.fromisoformat
PARAMETERS = Parameters()
SCHEDULE = Schedule(
    Route.DEACTIVATION, day("2028-05-01"), day("2027-12-01"), day("2027-10-15"), True, PARAMETERS
)
BY_TRIGGER = replace(SCHEDULE, route=Route.TRIGGER)
DEFERRED = Outage(day("2028-01-01"), day("2028-06-29"), data_was_delayed=True)
WINDOW = [
    ("2028-04-25", "invalid"),
    ("2028-04-26", "valid"),
    ("2028-05-11", "valid"),
    ("2028-05-12", "invalid"),
]


@pytest.mark.parametrize(
    ("load_zone", "zones"),
    [
        ("N.Y.C.", ["NYC", "G-J"]),
        ("HUD VL", ["G-J"]),
        ("DUNWOD", ["G-J"]),
        ("CAPITL", []),
        ("LONGIL", []),
        ("PJM", []),
    ],
)
def test_only_resources_in_a_mitigated_capacity_zone_are_audited(load_zone, zones):
    assert capacity_zones.mitigated_zones_holding(load_zone, PARAMETERS) == zones
    assert (capacity_audits.exemption_by_place(load_zone, PARAMETERS) is None) == bool(zones)


@pytest.mark.parametrize(("available_on", "mark"), [("2028-03-01", "in_time"), ("2028-03-02", "later")])
def test_evidence_counts_through_the_decision_date(available_on, mark):
    assert capacity_audits.availability(day(available_on), day("2028-03-01")) == mark


@pytest.mark.parametrize(("started_on", "is_covered"), [("2015-04-30", False), ("2015-05-01", True)])
def test_the_outage_rules_begin_on_1_may_2015(started_on, is_covered):
    assert (
        bool(capacity_audits.exemption_by_failure(Action.RETIREMENT, day(started_on), PARAMETERS))
        is is_covered
    )
    outage = Outage(day(started_on), day("2015-06-01"))
    assert forced_outages.standing(outage, PARAMETERS)[0] == ("applies" if is_covered else "exempt")


def test_day_160_counts_the_first_day_and_day_40_does_not():
    firm = forced_outages.firm_period(day("2028-01-01"), PARAMETERS)
    target = forced_outages.reasonable_efforts_period(day("2028-01-01"), PARAMETERS)
    assert (firm.ends_on, firm.force) == (day("2028-06-08"), "firm")
    assert (target.ends_on, target.force) == (day("2028-02-10"), "reasonable_efforts")


@pytest.mark.parametrize(
    ("started_on", "last_day"), [("2028-01-03", "2028-06-30"), ("2028-01-04", "2028-07-31")]
)
def test_an_outage_with_no_repair_ends_with_the_month_of_day_180(started_on, last_day):
    assert forced_outages.last_day_without_repair(day(started_on), PARAMETERS) == day(last_day)


@pytest.mark.parametrize(
    ("facts", "standing"),
    [
        ({}, "deferred"),
        ({"reclassified_on": "2028-06-28"}, "applies"),
        ({"data_was_delayed": False}, "applies"),
        ({"repair_commenced_on": "2028-08-01"}, "deferred"),
        ({"data_received_on": "2028-08-01"}, "applies"),
        ({"data_received_on": "2028-08-01", "repair_commenced_on": "2028-08-01"}, "dropped"),
        ({"data_received_on": "2028-08-01", "repair_commenced_on": "2028-08-02"}, "applies"),
        (
            {
                "data_received_on": "2028-08-01",
                "repair_commenced_on": "2028-07-01",
                "repair_stopped_on": "2028-09-01",
            },
            "applies",
        ),
        ({"data_received_on": "2028-08-01", "is_catastrophic": True}, "dropped"),
        ({"data_was_delayed": False, "is_catastrophic": True}, "exempt"),
        ({"data_was_delayed": False, "repair_commenced_on": "2028-02-01"}, "applies"),
    ],
)
def test_whether_a_reclassification_is_audited(facts, standing):
    given = {name: day(value) if isinstance(value, str) else value for name, value in facts.items()}
    assert forced_outages.standing(replace(DEFERRED, **given), PARAMETERS)[0] == standing


@pytest.mark.parametrize(("data_on", "due_on"), [("2028-06-28", "2028-08-28"), ("2028-06-30", "2028-08-29")])
def test_a_deferred_audit_is_counted_from_the_later_of_reclassification_and_data(data_on, due_on):
    outage = replace(DEFERRED, data_received_on=day(data_on))
    assert forced_outages.audit_period(outage, PARAMETERS).ends_on == day(due_on)


@pytest.mark.parametrize(
    ("complete_on", "start"),
    [("2028-04-14", "2028-04-15"), ("2028-04-15", "2028-07-15"), ("2028-10-15", "2029-01-15")],
)
def test_the_assessment_starts_in_the_next_quarter(complete_on, start):
    assert deactivation.next_assessment_start(day(complete_on), PARAMETERS) == day(start)


@pytest.mark.parametrize(("notice_on", "is_timely"), [("2028-02-01", True), ("2028-02-02", False)])
def test_notice_needs_90_days(notice_on, is_timely):
    schedule = replace(SCHEDULE, notice_on=day(notice_on))
    assert (schedule.is_timely, bool(schedule.determination)) == (is_timely, is_timely)


@pytest.mark.parametrize(
    ("start", "due_on"),
    [("2027-12-02", "2028-03-02"), ("2027-12-03", "2028-03-02"), ("2027-12-04", "2028-03-03")],
)
def test_the_determination_is_due_on_the_later_of_its_two_days(start, due_on):
    assert replace(SCHEDULE, assessment_start=day(start)).determination.ends_on == day(due_on)


def test_nothing_is_due_without_the_all_data_notice():
    assert replace(SCHEDULE, has_all_data=False).determination is None


@pytest.mark.parametrize(("on", "validity"), WINDOW)
def test_the_generator_must_deactivate_within_the_16_days(on, validity):
    assert deactivation.validity(SCHEDULE, None, day(on), None)[0] == validity


@pytest.mark.parametrize(("on", "validity"), WINDOW)
def test_the_step_must_fall_within_the_16_days(on, validity):
    assert deactivation.validity(BY_TRIGGER, day(on), day("2028-12-01"), True)[0] == validity


def test_the_trigger_route_also_needs_a_timely_deactivation():
    step_on, later = day("2028-05-01"), day("2028-12-01")
    assert deactivation.validity(BY_TRIGGER, step_on, None, None)[0] == "open"
    assert deactivation.validity(BY_TRIGGER, step_on, later, False)[0] == "invalid"
    assert deactivation.validity(BY_TRIGGER, None, later, True)[0] == "invalid"


def test_only_contrary_information_displaces_the_partys_date_for_a_failure_to_act():
    partys, isos = day("2028-05-01"), day("2028-06-01")
    assert deactivation.date_of_step(StepKind.FAILURE_TO_ACT, partys, isos, "") == partys
    assert deactivation.date_of_step(StepKind.FAILURE_TO_ACT, partys, isos, "A letter") == isos
    assert deactivation.date_of_step(StepKind.ACT, partys, isos, "") == isos


def test_the_zones_and_the_start_dates_follow_their_parameters():
    changed = Parameters(
        g_j_locality_is_mitigated=False,
        long_island_is_mitigated=True,
        assessment_start_month=3,
        assessment_start_day=1,
    )
    assert capacity_zones.mitigated_zones(changed) == ["NYC", "LI"]
    assert deactivation.next_assessment_start(day("2026-12-01"), changed) == day("2027-03-01")


def test_each_route_cites_its_own_sections_and_condition():
    by_date, by_trigger = SCHEDULE.trace(), BY_TRIGGER.trace()
    assert {step.section for step in by_date} == {"23.4.5.6.4.2.1"}
    assert [step.section for step in by_trigger[1:]] == ["23.4.5.6.4.2.2.1", "23.4.5.6.4.2.2.3"]
    assert "is 152 days before" in by_date[0].text
    assert "Mothball" in by_date[-1].text
    assert SCHEDULE.earliest_target == day("2028-02-29")


def test_the_determination_is_counted_from_the_notice_unless_the_exception_applies():
    assert replace(SCHEDULE, assessment_start=day("2027-12-03")).determination.starts_on == SCHEDULE.notice_on
    at_once = replace(
        SCHEDULE, notice_on=day("2028-03-02"), parameters=Parameters(deactivation_notice_days=60)
    )
    assert (at_once.determination.days, at_once.determination.ends_on) == (1, day("2028-03-02"))


def test_data_that_was_not_delayed_does_not_move_the_audit():
    outage = replace(DEFERRED, data_was_delayed=False, data_received_on=day("2028-08-01"))
    assert forced_outages.audit_period(outage, PARAMETERS).starts_on == outage.reclassified_on


def test_a_catastrophic_failure_exempts_under_the_section_of_the_action():
    why = capacity_audits.exemption_by_failure(Action.RECLASSIFICATION, DEFERRED.started_on, PARAMETERS)
    assert why.section == "23.4.5.6.2.1"


def test_the_locality_holds_zones_g_to_j():
    held = [
        zone for zone in LOAD_ZONES if capacity_zones.CapacityZone.G_J in capacity_zones.zones_holding(zone)
    ]
    assert sorted(held) == ["DUNWOD", "HUD VL", "MILLWD", "N.Y.C."]


@pytest.mark.parametrize(
    ("change", "why"),
    [({"notice_on": day("2028-02-02")}, "late notice"), ({"has_all_data": False}, "all the data")],
)
def test_the_trace_says_why_no_determination_is_due(change, why):
    assert why in replace(SCHEDULE, **change).trace()[1].text


def test_a_deactivation_that_is_not_yet_found_timely_or_late_leaves_the_validity_open():
    assert deactivation.validity(BY_TRIGGER, day("2028-05-01"), day("2028-12-01"), None)[0] == "open"


def test_a_repair_that_stops_does_not_end_the_wait_for_delayed_data():
    stopped = replace(DEFERRED, repair_commenced_on=day("2028-07-01"), repair_stopped_on=day("2028-08-01"))
    assert forced_outages.standing(stopped, PARAMETERS)[0] == "deferred"
    standing, why = forced_outages.standing(replace(stopped, data_was_delayed=False), PARAMETERS)
    assert (standing, "repair ceased" in why.text) == ("applies", True)


def test_an_exemption_by_place_names_the_mitigated_zones():
    assert "(New York City and G-J Locality)" in capacity_audits.exemption_by_place("WEST", PARAMETERS).text
