"""Changing and confirming parameters, and how each stands."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from django.db import transaction
from django.db.models import Max
from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.rules import coherence, wording
from mitigation.rules.errors import Refusal
from mitigation.rules.parameters import FIRST_DAY, Basis
from mitigation.tariff.catalogue import PARAMETERS, Parameter
from mitigation.tariff.models import Confirmation, ParameterChange
from mitigation.tariff.services.in_force import parameters_on, supposing


@dataclass(frozen=True)
class Period:
    value: Any
    worded: str
    first_day: date
    last_day: date | None
    # None for the first value.
    change: ParameterChange | None
    # Another change from the same date took its place.
    is_replaced: bool
    is_confirmed: bool


@dataclass(frozen=True)
class Standing:
    parameter: Parameter
    periods: list[Period]
    day: date

    @property
    def current(self) -> Period:
        return [period for period in self.periods if period.first_day <= self.day][-1]

    @property
    def coming(self) -> list[Period]:
        return [period for period in self.periods if period.first_day > self.day and not period.is_replaced]

    @property
    def awaits_confirmation(self) -> bool:
        standing = [period for period in self.periods if not period.is_replaced]
        return self.parameter.basis is not Basis.TARIFF and not all(p.is_confirmed for p in standing)


def standings(day: date | None = None) -> dict[str, Standing]:
    changes = list(ParameterChange.objects.select_related("made_by"))
    confirmed = {row.name: row.last_change_id or 0 for row in Confirmation.objects.all()}
    return {
        name: Standing(
            parameter,
            _periods(parameter, [change for change in changes if change.name == name], confirmed.get(name)),
            day or timezone.localdate(),
        )
        for name, parameter in PARAMETERS.items()
    }


def awaiting(basis: Basis) -> list[Standing]:
    return [s for s in standings().values() if s.parameter.basis is basis and s.awaits_confirmation]


def _periods(parameter: Parameter, changes: list[ParameterChange], confirmed_to: int | None) -> list[Period]:
    starts = [FIRST_DAY, *(change.effective_from for change in changes)]
    periods = []
    for change, start, following in zip([None, *changes], starts, [*starts[1:], None], strict=True):
        value = change.value if change else parameter.stored(parameter.declared.default)
        last_day = following - timedelta(days=1) if following else None
        confirmed = confirmed_to is not None and confirmed_to >= (change.pk if change else 0)
        periods.append(
            Period(value, parameter.worded(value), start, last_day, change, following == start, confirmed)
        )
    return periods


def take_turn() -> None:
    """Settings are checked against each other, so administrators change them one at a time."""
    list(User.objects.administrators().select_for_update(no_key=True).order_by("pk"))


def require_coherent(name: str, value: object, days: list[date]) -> None:
    for day in days:
        with supposing(name, value):
            conflicts = list(coherence.conflicts(parameters_on(day)))
        if conflicts:
            raise Refusal(f"On {wording.day(day)}, {' '.join(conflicts)}")


@transaction.atomic
def change(
    parameter: Parameter, value: object, effective_from: date, reason: str, by: User
) -> ParameterChange:
    take_turn()
    if getattr(parameters_on(effective_from), parameter.name) == parameter.read(value):
        raise Refusal(f"The value on {wording.day(effective_from)} is {parameter.worded(value)} already.")
    # The value holds until its own next change, and meets every other change on the way.
    later = ParameterChange.objects.filter(effective_from__gt=effective_from)
    if own_next := later.filter(name=parameter.name).first():
        later = later.filter(effective_from__lt=own_next.effective_from)
    require_coherent(parameter.name, value, [effective_from, *later.values_list("effective_from", flat=True)])
    made = ParameterChange.objects.create(
        name=parameter.name,
        value=parameter.stored(value),
        effective_from=effective_from,
        reason=reason,
        made_by=by,
    )
    # Whoever sets a procedure has looked at it. A Provisional value backs sanctions, so it takes its own step.
    if parameter.basis is Basis.PROCEDURE:
        confirm(parameter.name, by, reason)
    return made


@transaction.atomic
def confirm(name: str, by: User, reason: str) -> Confirmation:
    """Confirming again what is confirmed, as a double click does, adds nothing."""
    if PARAMETERS[name].basis is Basis.TARIFF:
        raise Refusal(f"“{PARAMETERS[name]}” is set by the tariff’s text and needs no confirmation.")
    take_turn()
    last_change = ParameterChange.objects.filter(name=name).aggregate(last=Max("pk"))["last"]
    return Confirmation.objects.get_or_create(
        name=name, last_change_id=last_change, defaults={"made_by": by, "reason": reason}
    )[0]


@transaction.atomic
def confirm_each(names: list[str], by: User, reason: str) -> None:
    for name in names:
        confirm(name, by, reason)
