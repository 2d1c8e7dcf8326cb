"""Two findings on one resource. A filing, an outage and a deactivation can each lead to one on the same MW."""

from datetime import date

from capacity_audits.models.penalties import CapacityPenalty
from mitigation.rules import wording
from mitigation.rules.capacity_effect import month_name

# The timeline entry in which a supervisor says that the findings are about different MW.
DIFFERENT_MW = "different-mw"


def earlier_penalties(case: CapacityPenalty) -> list[CapacityPenalty]:
    earlier = CapacityPenalty.objects.filter(audit__resource=case.audit.resource_id, pk__lt=case.pk)
    return list(earlier.select_related("audit").order_by("pk"))


def are_told_apart(case: CapacityPenalty) -> bool:
    return case.events.filter(step=DIFFERENT_MW).exists()


def needs(case: CapacityPenalty, month: date) -> list[str]:
    """What keeps the month from being drafted. Beyond the capability, the MW cannot all be different."""
    resource = case.audit.resource
    charged = {other.number: kw for other in earlier_penalties(case) if (kw := other.icap_withheld_in(month))}
    if not charged:
        return []
    others = wording.series(list(charged))
    if sum(charged.values()) + case.icap_withheld_in(month) > resource.capability_kw:
        return [
            f"{month_name(month)}: With those charged in {others}, the withheld MW are more than the "
            f"capability of {resource}. Change the withheld MW, so that none is charged twice."
        ]
    if are_told_apart(case):
        return []
    return [
        f"{month_name(month)}: {wording.megawatts(sum(charged.values()))} MW of {resource} are already charged in "
        f"{others}. A supervisor must take any of the same MW out of this case, and confirm that the rest differ."
    ]
