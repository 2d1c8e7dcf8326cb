"""First values that no pure rule reads: cases and forms count from them."""

import pytest

from mitigation.rules.coherence import conflicts
from mitigation.rules.parameters import Parameters

DEFAULTS = {
    "reference_window_days": 90,
    "new_capacity_years": 3,
    "inquiry_answer_days": 5,
    "inquiry_target_days": 20,
    "advance_explanation_target_days": 5,
    "level_review_target_days": 15,
    "first_reminder_days": 5,
    "final_reminder_days": 1,
    "escalation_days": 2,
    "reminder_hour": 7,
    "invoice_due_days": 30,
    "invoice_reminder_days": 5,
    "invoice_final_reminder_days": 30,
    "load_share_days": 28,
    "load_allowance_percent": 10,
    "load_premium_percent": 25,
    "capacity_audit_target_days": 90,
    "capacity_request_target_days": 30,
    "controlled_capacity_in_ucap": False,
    "trigger_finding_target_days": 10,
    "trigger_answer_days": 2,
    "virtual_explanation_days": 5,
    "justification_days": 10,
}


def test_an_installation_starts_with_these_values():
    parameters = Parameters()
    assert {name: getattr(parameters, name) for name in DEFAULTS} == DEFAULTS


@pytest.mark.parametrize(
    ("name", "highest"), [("notice_target_days", 2), ("mmu_review_days", 48), ("sufficient_hours", 2160)]
)
def test_the_highest_value_that_fits_the_others(name, highest):
    assert [len(list(conflicts(Parameters(**{name: each})))) for each in (highest, highest + 1)] == [0, 1]
