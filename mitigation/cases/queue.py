"""A user's cases, nearest deadline first."""

from typing import Any, Self

from django.db.models import Exists, F, OuterRef, Subquery
from django.db.models.lookups import IsNull

from mitigation.accounts.models import User
from mitigation.cases.models import Case, Deadline
from mitigation.cases.models.case import CaseQuerySet
from mitigation.cases.models.deadline import DeadlineQuerySet

# An open case with no deadline would otherwise sink among the closed ones.
OPEN_FIRST = IsNull(F("closed_at"), False).asc()
NEAREST_FIRST = (F("next_due").asc(nulls_last=True), OPEN_FIRST, "-pk")
FARTHEST_FIRST = (F("next_due").desc(nulls_last=True), OPEN_FIRST, "pk")


class Queue(CaseQuerySet[Case]):
    """A slice finds its cases' keys first, and works out the next deadline for those alone.

    That date depends on the reader and on the day, so it cannot be a column with an index.
    """

    pending: DeadlineQuerySet

    def by_deadline(self, *, farthest_first: bool = False) -> Self:
        return self.order_by(*(FARTHEST_FIRST if farthest_first else NEAREST_FIRST))

    def __getitem__(self, rows: Any) -> Any:
        if isinstance(rows, slice) and rows.stop and self._result_cache is None and not self.query.is_sliced:
            return self.filter(pk__in=self._first_keys(rows.stop)[rows])
        return super().__getitem__(rows)

    def _first_keys(self, most: int) -> list[int]:
        keys = CaseQuerySet[Case](Case, self.query.chain()).values_list("pk", flat=True)
        order = self.query.order_by[:3]
        if order not in (NEAREST_FIRST, FARTHEST_FIRST):
            return list(keys.order_by(*self.query.order_by, "-pk")[:most])
        earlier = self.pending.filter(case=OuterRef("case"), due_on__lt=OuterRef("due_on"))
        nearest = (
            self.pending.filter(~Exists(earlier), case__isnull=False, case__in=keys)
            .order_by(*(("due_on", "-case_id") if order == NEAREST_FIRST else ("-due_on", "case_id")))
            .values_list("case_id", flat=True)
            .distinct()
        )
        found = list(nearest[:most])
        for is_open in (True, False):
            if len(found) < most:
                rest = keys.filter(closed_at__isnull=is_open).exclude(pk__in=found)
                found += rest.order_by(order[-1])[: most - len(found)]
        return found

    def _clone(self) -> Self:
        clone: Self = super()._clone()  # type: ignore[misc]
        clone.pending = self.pending
        return clone


def queue_for(user: User) -> Queue:
    queue = Queue(Case)
    queue.pending = Deadline.objects.visible_to(user).pending()
    nearest = queue.pending.filter(case=OuterRef("pk"))[:1]
    return (
        queue.visible_to(user)
        .select_related("party", "assignee")
        .annotate(next_due=Subquery(nearest.values("due_on")), next_due_for=Subquery(nearest.values("name")))
        .annotate(next_due_is_target=Subquery(nearest.values("reasonable_efforts")))
        .annotate(next_due_calendar_days=Subquery(nearest.values("calendar_days")))
        .by_deadline()
    )
