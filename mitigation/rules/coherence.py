"""Values that are each allowed, but make no sense together."""

from collections.abc import Iterator

from mitigation.rules.parameters import Parameters

# The first of each pair may not be above the second.
ORDERED = [
    ("reference_first_hour", "reference_last_hour"),
    ("start_up_warm_hours", "start_up_cold_hours"),
    ("time_increase_hours", "time_total_hours"),
    ("withholding_constrained_mw", "withholding_mw"),
    ("withholding_party_constrained_mw", "withholding_party_mw"),
    ("under_generation_constrained_mw", "under_generation_mw"),
    ("under_generation_party_constrained_mw", "under_generation_party_mw"),
    ("section_205_price_percent", "price_increase_percent"),
    ("final_reminder_days", "first_reminder_days"),
    ("section_205_guarantee_percent", "guarantee_increase_percent"),
    ("guarantee_constrained_percent", "guarantee_increase_percent"),
    ("notice_target_days", "notice_days"),
    ("notice_days", "request_days"),
    ("request_days", "decision_days"),
]


def conflicts(parameters: Parameters) -> Iterator[str]:
    def stated(name: str) -> str:
        return f"“{Parameters.model_fields[name].title}” ({getattr(parameters, name)})"

    for lower, upper in ORDERED:
        if getattr(parameters, lower) > getattr(parameters, upper):
            yield f"{stated(lower)} cannot be above {stated(upper)}."
    if parameters.mmu_review_days + parameters.mmu_review_margin_days > parameters.decision_days:
        yield (
            f"{stated('mmu_review_days')} and {stated('mmu_review_margin_days')} "
            f"must fit inside {stated('decision_days')}."
        )
    if parameters.sufficient_hours > 24 * parameters.reference_window_days:
        yield f"{stated('sufficient_hours')} is more hours than {stated('reference_window_days')} can hold."
