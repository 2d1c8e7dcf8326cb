"""First values that no pure rule reads: cases and forms count from them."""

from mitigation.rules.parameters import Parameters

DEFAULTS = {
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
