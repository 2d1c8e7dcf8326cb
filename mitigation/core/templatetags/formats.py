"""Filters that every template has. A missing figure shows as a dash, never as zero."""

from collections.abc import Callable
from typing import Any

from django import template

from mitigation.rules import components, wording

register = template.Library()


def _or_dash(write: Callable[[Any], str]) -> Callable[[Any], str]:
    return lambda value: "—" if value is None or value == "" else write(value)


_WRITERS: dict[str, Callable[[Any], str]] = {
    "money": wording.money,
    "mw": wording.megawatts,
    "number": wording.number,
    "day": wording.day,
    "weekday": wording.weekday,
    "hour": wording.hour,
    "moment": wording.moment,
    "ending": wording.ending,
    "series": wording.series,
}
for _name, _write in _WRITERS.items():
    register.filter(_name, _or_dash(_write))

register.filter("count", wording.count)


@register.filter
def in_unit(hundredths: int | None, component: str) -> str:
    return _or_dash(lambda value: components.written(value, component))(hundredths)
