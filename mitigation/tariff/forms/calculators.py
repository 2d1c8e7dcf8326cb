"""The form of any calculator, made from its input model."""

import re
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from django import forms
from django.conf import settings
from django.http import QueryDict
from pydantic import ValidationError

from mitigation.core.forms import DayField
from mitigation.rules.calculators import Answer, Calculator
from mitigation.rules.errors import Refusal
from mitigation.tariff.calculations import work_out
from mitigation.tariff.forms.shapes import Group, Rows, Shape, Value, below, shape_of
from mitigation.tariff.forms.typed import MomentField, field_for, in_words, sentence

ADD, REMOVE = "-add", "-remove"
# Room for one more row with its own rows, below the most fields that a request may carry.
SPARE_FIELDS = 150


@dataclass
class Part:
    """A shape at its place on the page, with what it holds."""

    shape: Shape
    path: str
    # Where it is, in words: "Hours, row 2, Days".
    place: str
    held: Any
    parts: list["Part"] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    bound: forms.BoundField | None = None
    takes_focus: bool = False

    @property
    def is_rows(self) -> bool:
        return isinstance(self.shape, Rows)

    @property
    def is_full(self) -> bool:
        return isinstance(self.shape, Rows) and len(self.parts) == self.shape.most

    @property
    def is_blank(self) -> bool:
        return not self.held if isinstance(self.shape, Value) else all(part.is_blank for part in self.parts)


class CalculatorForm(forms.Form):
    as_of = DayField(
        label="Parameters as of",
        required=False,
        help_text="Left blank, it is the market day or day of the conduct given above, or else today.",
    )

    def __init__(
        self, calculator: Calculator, held: Any = None, as_of: str = "", *, check: bool = False
    ) -> None:
        super().__init__({} if check else None, initial={"as_of": as_of})
        self.calculator, self.places = calculator, dict[str, Part]()
        shape = shape_of(calculator.input_type)
        self.root = self._lay_out(shape, "", "", shape.blank() if held is None else held, required=True)
        self.data = dict(self.initial) if check else {}
        self.used_on: date | None = None
        self.answer: Answer | None = None

    @classmethod
    def of_example(cls, calculator: Calculator) -> "CalculatorForm":
        return cls(calculator, shape_of(calculator.input_type).holding(calculator.example), check=True)

    @classmethod
    def as_sent(cls, calculator: Calculator, data: QueryDict) -> "CalculatorForm":
        """Checked, unless the button that was pressed only adds or removes a row."""
        held, as_of = shape_of(calculator.input_type).sent(data, ""), data.get("as_of", "")
        if ADD not in data and REMOVE not in data:
            return cls(calculator, held, as_of, check=True)
        focus = cls(calculator, held)._change_rows(data)
        form = cls(calculator, held, as_of)
        form._focus(focus)
        return form

    def _change_rows(self, data: QueryDict) -> str:
        """Change the tree in place, and return the path at which typing goes on."""
        path, _, index = data.get(REMOVE, "").rpartition(".")
        rows = self.places.get(data.get(ADD, path))
        if rows is None or not isinstance(rows.shape, Rows):
            return ""
        if ADD in data and self.has_room and not rows.is_full:
            row = rows.shape.row
            rows.held.append(row.blank_like(rows.held[-1]) if rows.held else row.blank())
            return below(rows.path, len(rows.held) - 1)
        if data.get(REMOVE) in self.places and ADD not in data:
            del rows.held[int(index)]
        return rows.path

    def _focus(self, path: str) -> None:
        part = self.places.get(path) if path else None
        # In a new row, its first field. After a removal, the list's own button.
        is_new_row = part is not None and not part.is_rows
        while part and part.parts and is_new_row:
            part = part.parts[0]
        if part and part.bound is not None:
            part.bound.field.widget.attrs["autofocus"] = True
        elif part:
            part.takes_focus = True

    @property
    def has_room(self) -> bool:
        most = settings.DATA_UPLOAD_MAX_NUMBER_FIELDS
        return most is None or len(self.places) < most - SPARE_FIELDS

    def _lay_out(self, shape: Shape, path: str, place: str, held: Any, *, required: bool) -> Part:
        part = self.places[path] = Part(shape, path, place, held)
        if isinstance(shape, Group):
            for name, member in shape.members.items():
                within = ", ".join(filter(None, [place, member.title]))
                needed = required and member.required
                part.parts.append(
                    self._lay_out(member, below(path, name), within, held[name], required=needed)
                )
        elif isinstance(shape, Rows):
            part.parts = [
                self._lay_out(
                    shape.row, below(path, n), f"{place}, row {n + 1}", row, required=shape.row.required
                )
                for n, row in enumerate(held)
            ]
        elif isinstance(shape, Value):
            self.fields[path], self.initial[path] = _field(shape, required), held
            part.bound = self[path]
        return part

    def clean(self) -> None:
        self._paths: dict[tuple[str, ...], str] = {}
        typed = self._collect(self.root, ())
        try:
            given = self.calculator.input_type.model_validate(typed)
            if not self.errors:
                self.used_on, self.answer = work_out(self.calculator, given, self.cleaned_data["as_of"])
        except ValidationError as error:
            unreadable = bool(self.errors)
            for fault in error.errors():
                # A check across fields means little while one of them could not be read.
                if not (unreadable and fault["type"] == "value_error"):
                    self._blame(
                        tuple(map(str, fault["loc"])),
                        str(fault.get("ctx", {}).get("error", "")),
                        in_words(fault),
                    )
        except Refusal as refusal:
            self._blame((), str(refusal), sentence(str(refusal)))

    def _collect(self, part: Part, location: tuple[str, ...]) -> Any:
        """The input for pydantic. Notes the path of each of its locations on the way."""
        self._paths[location] = part.path
        shape = part.shape
        if isinstance(shape, Group):
            if not shape.required and part.is_blank:
                return None
            members = zip(shape.members, part.parts, strict=True)
            values = {name: self._collect(member, (*location, name)) for name, member in members}
            return {
                name: value
                for name, value in values.items()
                if value is not None or (shape.members[name].nullable and not shape.members[name].has_default)
            }
        if not isinstance(shape, Rows):
            return None if (value := self.cleaned_data.get(part.path)) == "" else value
        if not part.parts and not shape.required:
            return None
        if not shape.is_map:
            return [self._collect(row, (*location, str(n))) for n, row in enumerate(part.parts)]
        entries: dict[Any, Any] = {}
        for name, value in (row.parts for row in part.parts):
            key = self.cleaned_data.get(name.path)
            if key in entries:
                self.add_error(name.path, "This name is in an earlier row.")
            elif key is not None:
                self._paths[(*location, str(key), "[key]")] = name.path
                entries[key] = self._collect(value, (*location, str(key)))
        return entries

    def _blame(self, location: tuple[str, ...], raised: str, message: str) -> None:
        """Put a message on its field. A calculator names the field first: "postings.0.posted_on: why"."""
        named, _, why = raised.partition(": ")
        if named == "as_of":
            self.add_error("as_of", sentence(why))
            return
        if why and (inner := (*location, *named.split("."))) in self._paths:
            location, message = inner, sentence(why)
        while location not in self._paths:
            location = location[:-1]
        part = self.places[self._paths[location]]
        if isinstance(part.shape, Group):
            titles = {name: f"“{member.title}”" for name, member in part.shape.members.items() if "_" in name}
            message = re.sub(r"\w+", lambda word: titles.get(word[0].lower(), word[0]), message)
        if part.bound is None:
            part.errors.append(message)
            self.add_error(None, f"{part.place}: {message}" if part.place else message)
        elif part.path not in self.errors:
            self.add_error(part.path, message)

    @property
    def faults(self) -> list[tuple[str, str, str]]:
        """For the summary above the form: each field's id, place and message."""
        places = {path: part.place for path, part in self.places.items()} | {"as_of": "Parameters as of"}
        return [
            (self[name].auto_id, places[name], str(self.errors[name][0]))
            for name in places
            if name in self.errors
        ]


def _field(shape: Value, required: bool) -> forms.Field:
    if shape.is_tick:
        return forms.BooleanField(label=shape.title, help_text=shape.help, required=False)
    made = field_for(shape.kind, label=shape.title, help_text=shape.help, required=required)
    if isinstance(made, MomentField):
        made.help_text = f"{shape.help} Eastern time.".strip()
    return made
