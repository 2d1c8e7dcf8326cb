"""Naming the cases that rest on market data which an import changes."""

from collections.abc import Callable, Iterator
from datetime import date

from mitigation.accounts.models import User
from mitigation.cases.models import Case
from mitigation.market.effects import CASES, FINDERS, Affected, Correction, visible


def affected_case(case: Case, day: date, cause: str) -> Affected:
    state = case.outcome or case.current_state.label
    return Affected(CASES, f"{case.number}: {case.title}", case.get_absolute_url(), day, cause, state)


def rests_on(
    model: type[Case], day_field: str, cause_for: Callable[[Correction, date], str] = Correction.cause_for
) -> None:
    """Declare the lookup from a case to its market days. By default it rests on all that their screens read."""

    def cases(correction: Correction, user: User | None) -> Iterator[Affected]:
        near = visible(model, user).filter(correction.near(day_field), opened_at__lte=correction.at)
        days = near.order_by(f"-{day_field}").values_list("pk", day_field)
        earliest = {pk: day for pk, day in days if cause_for(correction, day)}
        for case in model.objects.filter(pk__in=earliest).order_by("pk"):
            yield affected_case(case, earliest[case.pk], cause_for(correction, earliest[case.pk]))

    FINDERS.append(cases)
