"""From the copies that are kept of each save, one line for each row added and each value changed."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime
from functools import cache
from typing import Any

from django.db import models

from mitigation.cases.models import Case
from mitigation.cases.workflow import WORKFLOWS
from mitigation.desk.history import words

# Links between rows and the desk's own workings, which nobody edits and no user would know.
_UNSHOWN = {
    *("id", "case_ptr", "case", "notice", "notice_path", "event", "deadline", "answer_deadline"),
    *("determination", "consultation", "result_id", "measure", "imposed", "question_id"),
    *("bids", "costs", "evidence", "period"),
}


@dataclass(frozen=True)
class Line:
    at: datetime
    # Empty where the desk acted by itself, or by a command.
    by: str
    record: str
    # "Added", "Changed" or "Removed".
    action: str
    field: str = ""
    before: str = ""
    after: str = ""


def lines_of(named_copies: Iterable[tuple[Any, str]]) -> list[Line]:
    """Newest first. Each copy comes with its record's name, as a format of the record's fields."""
    reader = _Reader()
    in_order = sorted(named_copies, key=lambda each: (each[0].history_date, each[0].history_id))
    saves = [list(reader.lines(copy, name)) for copy, name in in_order]
    return [line for save in reversed(saves) for line in save]


class _Reader:
    def __init__(self) -> None:
        self.held: dict[tuple[type[models.Model], Any], dict[str, Any]] = {}
        self.name_of = cache(_name_of)

    def lines(self, copy: Any, name: str) -> Iterator[Line]:
        # A case is saved now as its own type and now as a plain case, and each has a table of copies.
        model = Case if issubclass(copy.instance_type, Case) else copy.instance_type
        before = self.held.setdefault((model, copy.id), {})
        fields = {field.name: field for field in copy.tracked_fields}
        now = {key: getattr(copy, field.attname) for key, field in fields.items()}
        record = name.format_map({k: self.text(copy, fields[k], now[k]) for k in now if f"{{{k}}}" in name})
        about = (copy.history_date, str(copy.history_user or ""), record)
        if copy.history_type == "-":
            yield Line(*about, "Removed")
            return
        changed = [
            (
                words.label(key, str(field.verbose_name)),
                *(self.text(copy, field, held.get(key)) for held in (before, now)),
            )
            for key, field in fields.items()
            if now[key] != before.get(key) and _is_shown(field, model)
        ]
        before.update(now)
        if copy.history_type == "+":
            yield Line(
                *about, "Added", after="; ".join(f"{label}: {new}" for label, _, new in changed if new)
            )
        else:
            yield from (Line(*about, "Changed", label, old, new) for label, old, new in changed if old or new)

    def text(self, copy: Any, field: Any, value: Any) -> str:
        if value is not None and field.is_relation:
            return self.name_of(field.related_model, value)
        if field.name == "state" and issubclass(copy.instance_type, Case):
            state = WORKFLOWS[copy.kind].states.get(value)
            return state.label if state else value or ""
        return words.written(field, value)


def _is_shown(field: Any, model: type[models.Model]) -> bool:
    return not ({field.name, field.attname} & _UNSHOWN or (model is Case and field.name == "kind"))


def _name_of(model: type[models.Model], pk: Any) -> str:
    return str(model._base_manager.filter(pk=pk).first() or "(removed)")
