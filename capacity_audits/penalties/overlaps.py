"""Two findings on one resource. A filing, an outage and a deactivation can each lead to one on the same MW."""

from dataclasses import dataclass
from datetime import date

from django.db.models import Q
from django.utils import timezone

from capacity_audits.models.penalties import CapacityPenalty, DifferentMegawatts, MonthlyPenalty
from mitigation.rules import wording
from mitigation.rules.capacity_effect import month_name, months_from


@dataclass(frozen=True)
class Overlap:
    """Another penalty about the same resource."""

    case: CapacityPenalty
    other: CapacityPenalty
    is_earlier: bool
    assessed: set[date]
    # For each time that they were told apart: by case, the entry of withheld MW that was then its last.
    confirmations: list[dict[int, int]]

    def is_told_apart(self, month: date) -> bool:
        """Only for the MW that the supervisor saw. Those added since may be the other penalty's."""
        both = (self.case, self.other)
        return any(
            all(each.withheld_in(month) <= each.withheld_in(month, seen[each.pk]) for each in both)
            for seen in self.confirmations
        )

    def kw_charged(self, month: date) -> int:
        """A month belongs to the penalty that has assessed it, or else to the earlier one while that is valid."""
        comes_first = month in self.assessed or (self.is_earlier and not self.other.audit.invalid_because)
        return self.other.icap_withheld_in(month) if comes_first else 0


def overlaps_of(case: CapacityPenalty) -> list[Overlap]:
    alike = CapacityPenalty.objects.filter(audit__resource=case.audit.resource_id).exclude(pk=case.pk)
    others = list(alike.select_related("audit").prefetch_related("withholdings").order_by("pk"))
    if not others:
        return []
    approved = MonthlyPenalty.objects.filter(case__in=others, approval__isnull=False)
    assessed = set(approved.values_list("case", "month"))
    said = DifferentMegawatts.objects.filter(Q(one__case=case) | Q(other__case=case))
    confirmations = [
        {entry.case_id: entry.pk for entry in (each.one, each.other)}
        for each in said.select_related("one", "other")
    ]
    return [
        Overlap(
            case,
            other,
            other.pk < case.pk,
            {month for pk, month in assessed if pk == other.pk},
            [seen for seen in confirmations if other.pk in seen],
        )
        for other in others
    ]


def to_tell_apart(case: CapacityPenalty) -> list[CapacityPenalty]:
    """Those that hold up a month of this one, or will once the month has ended."""
    so_far = months_from(case.first_month, max(case.first_month, timezone.localdate()))
    return [
        overlap.other
        for overlap in overlaps_of(case)
        if any(
            overlap.kw_charged(month) and case.withheld_in(month) and not overlap.is_told_apart(month)
            for month in so_far
        )
    ]


def tell_apart(case: CapacityPenalty, other: CapacityPenalty) -> None:
    DifferentMegawatts.objects.create(
        one=case.withholdings.latest("pk"), other=other.withholdings.latest("pk")
    )


def needs(case: CapacityPenalty, overlaps: list[Overlap], month: date) -> list[str]:
    """What keeps the month from being drafted. Beyond the capability, the MW cannot all be different."""
    resource, charging = case.audit.resource, [each for each in overlaps if each.kw_charged(month)]
    if not charging:
        return []
    kw, others = (
        sum(each.kw_charged(month) for each in charging),
        wording.series([each.other.number for each in charging]),
    )
    if kw + case.icap_withheld_in(month) > resource.capability_kw:
        return [
            f"{month_name(month)}: With those charged in {others}, the withheld MW are more than the "
            f"capability of {resource}. Change the withheld MW, so that none is charged twice."
        ]
    if all(each.is_told_apart(month) for each in charging):
        return []
    return [
        f"{month_name(month)}: {wording.megawatts(kw)} MW of {resource} are already charged in {others}. "
        "A supervisor must take any of the same MW out of this case, and confirm that the rest differ."
    ]
