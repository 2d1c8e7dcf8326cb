"""A calculator's input as a tree: single values, groups of them, and rows that can be added and removed.

What a form holds is a tree of the same shape, of dicts, lists and the text that was typed.
A place in it is named by a path such as `hours.0.days.3.lbmp`.
"""

from dataclasses import dataclass, field
from datetime import datetime
from enum import Enum
from typing import Any, get_args, get_origin

from django.http import QueryDict
from pydantic import BaseModel
from pydantic.fields import FieldInfo

from mitigation.core.forms import as_typed_moment
from mitigation.tariff.forms.typed import FIELDS, MomentField, humanised, unwrap

# Each row on the page sends its own path under this name.
ROW_MARKER = "-row"


def below(path: str, step: object) -> str:
    return f"{path}.{step}" if path else str(step)


@dataclass(kw_only=True)
class Shape:
    title: str
    help: str = ""
    # Left blank, a value takes its default if it has one, and else is null if it may be.
    has_default: bool = False
    nullable: bool = False

    @property
    def required(self) -> bool:
        return not (self.has_default or self.nullable)

    def blank(self) -> Any:
        raise NotImplementedError

    def blank_like(self, held: Any) -> Any:
        """With as many rows inside as `held` has, so that seven days need adding to only the first hour."""
        return self.blank()

    def holding(self, value: Any) -> Any:
        """The tree for a value written as in JSON."""
        raise NotImplementedError

    def sent(self, data: QueryDict, path: str) -> Any:
        """The tree that a browser sent."""
        raise NotImplementedError


@dataclass(kw_only=True)
class Value(Shape):
    kind: Any
    default: Any = None

    @property
    def is_tick(self) -> bool:
        return self.kind is bool and not self.nullable

    def blank(self) -> Any:
        return self.holding(self.default)

    def holding(self, value: Any) -> Any:
        if self.is_tick:
            return bool(value)
        if value is not None and FIELDS.get(self.kind) is MomentField:
            return as_typed_moment(datetime.fromisoformat(str(value)))
        return "" if value is None else str(value.value if isinstance(value, Enum) else value)

    def sent(self, data: QueryDict, path: str) -> Any:
        return path in data if self.is_tick else data.get(path, "")


@dataclass(kw_only=True)
class Group(Shape):
    members: dict[str, Shape] = field(default_factory=dict)

    def blank(self) -> Any:
        return self.holding({})

    def blank_like(self, held: Any) -> Any:
        return {name: member.blank_like(held[name]) for name, member in self.members.items()}

    def holding(self, value: Any) -> Any:
        given = value or {}
        return {
            name: member.holding(given[name]) if name in given else member.blank()
            for name, member in self.members.items()
        }

    def sent(self, data: QueryDict, path: str) -> Any:
        return {name: member.sent(data, below(path, name)) for name, member in self.members.items()}


@dataclass(kw_only=True)
class Rows(Shape):
    row: Shape
    fewest: int = 0
    most: int | None = None
    # A map is typed as rows of a `name` and a `value`.
    is_map: bool = False

    def blank(self) -> Any:
        return [self.row.blank() for _ in range(max(self.fewest, 1) if self.required else 0)]

    def blank_like(self, held: Any) -> Any:
        return [self.row.blank_like(row) for row in held]

    def holding(self, value: Any) -> Any:
        rows = [{"name": k, "value": v} for k, v in (value or {}).items()] if self.is_map else value or []
        return [self.row.holding(row) for row in rows]

    def sent(self, data: QueryDict, path: str) -> Any:
        on_page, rows = data.getlist(ROW_MARKER), list[Any]()
        while (row_path := below(path, len(rows))) in on_page:
            rows.append(self.row.sent(data, row_path))
        return rows


def shape_of(model: type[BaseModel], title: str = "", **about: Any) -> Group:
    members = {
        declared.alias or name: _shape(declared.annotation, declared.title or humanised(name), declared)
        for name, declared in model.model_fields.items()
    }
    return Group(members=members, title=title, **about)


def _shape(annotation: Any, title: str, declared: FieldInfo | None = None) -> Shape:
    kind, nullable = unwrap(annotation)
    has_default = declared is not None and not declared.is_required()
    about: dict[str, Any] = {"title": title, "nullable": nullable, "has_default": has_default}
    about["help"] = (declared and declared.description) or ""
    notes = declared.metadata if declared else []
    limits: dict[str, Any] = {
        ours: getattr(note, theirs)
        for note in notes
        for ours, theirs in (("fewest", "min_length"), ("most", "max_length"))
        if hasattr(note, theirs)
    }
    if get_origin(kind) is dict:
        names, values = get_args(kind)
        row = Group(title=title, members={"name": _shape(names, "Name"), "value": _shape(values, "Value")})
        return Rows(row=row, is_map=True, **about, **limits)
    if get_origin(kind) in (list, tuple, set, frozenset):
        return Rows(row=_shape(get_args(kind)[0], title), **about, **limits)
    if isinstance(kind, type) and issubclass(kind, BaseModel):
        return shape_of(kind, **about)
    default = declared.get_default(call_default_factory=True) if declared and has_default else None
    return Value(kind=kind, default=default, **about)
