"""Overriding a worksheet's rows, by hand or from a file."""

from collections.abc import Iterator
from datetime import datetime
from functools import cached_property
from typing import Any

from django import forms

from mitigation.cases.forms import StepForm
from mitigation.cases.uploads import DocumentsField
from mitigation.core.forms import DollarsField, MegawattsField, ProseField
from mitigation.rules import wording
from mitigation.rules.market_time import hours_of
from mitigation.sanctions.models.penalties import PenaltyCase
from mitigation.sanctions.penalties import sheets
from mitigation.sanctions.penalties.figures import BY_ZONE, FIGURES, Figure, Measure, figures_of
from mitigation.sanctions.penalties.filling.day import MarketDay
from mitigation.sanctions.penalties.worksheet import Entered, Override, Row, RowKey

THE_DAY = "day"
CHANGE, LEAVE_OUT, RESTORE = "change", "leave_out", "restore"
PROBLEMS_SHOWN = 20


class WorksheetForm(StepForm):
    """Makes the worksheet's next version."""

    case: PenaltyCase

    reason = ProseField(rows=3, help_text="The ISO and the MMU see this.")

    def change(self, entered: Entered) -> str:
        """Put the valid fields into `entered`, and say in a few words what changed. It may still add errors."""
        raise NotImplementedError

    @cached_property
    def day(self) -> MarketDay:
        return MarketDay(self.case)

    def clean(self) -> dict[str, Any]:
        if not self.errors:
            self.entered = self.case.worksheet.entered
            self.what = self.change(self.entered)
        if not self.errors and self.entered == self.case.worksheet.entered:
            raise forms.ValidationError("This would change nothing in the worksheet.")
        return self.cleaned_data

    def values(self) -> dict[str, Any]:
        given = self.cleaned_data
        return {
            "entered": self.entered,
            "what": self.what,
            "reason": given["reason"],
            "documents": given.get("documents", ()),
        }


class RowsForm(WorksheetForm):
    @cached_property
    def rows(self) -> dict[RowKey, Row]:
        calculation = self.case.calculation
        return {row.key: row for row in calculation.result.rows} if calculation else {}

    def overrides(self, key: RowKey, figures: dict[str, Any], leaves_out: bool | None) -> Iterator[Override]:
        """One, if the row is new or this changes it. A figure that is empty or the same is no override."""
        row = self.rows.get(key) or self.day.row(*key)
        changed = {
            name: int(new) for name in row.figures if (new := figures.get(name)) not in (None, row.get(name))
        }
        leaves_out = row.is_left_out if leaves_out is None else leaves_out
        is_news = (changed or leaves_out != row.is_left_out) if key in self.rows else not leaves_out
        if is_news:
            why = {"reason": self.cleaned_data["reason"], "by": str(self.user)}
            yield Override(subject=key[0], hour=key[1], figures=changed, leaves_out=leaves_out, **why)


class OverrideForm(RowsForm):
    template_name = "sanctions/penalties/override_form.html"

    subject = forms.ChoiceField(label="Resource")
    hours = forms.MultipleChoiceField(
        label="Hours beginning", widget=forms.CheckboxSelectMultiple({"class": "brief"})
    )
    action = forms.ChoiceField(
        label="What to do",
        widget=forms.RadioSelect,
        initial=CHANGE,
        choices=[
            (CHANGE, "Count these rows, with the figures below"),
            (LEAVE_OUT, "Leave them out"),
            (RESTORE, "Undo their overrides"),
        ],
    )

    def prepare(self) -> None:
        formula, in_use = self.case.formula, {subject for subject, _ in self.rows}
        if formula in BY_ZONE:
            self.fields["subject"].label = "Load zone"
        self.choices_for(
            "subject", sorted(self.day.names.items(), key=lambda each: (each[0] not in in_use, each[1]))
        )
        hours = [(hour.isoformat(), wording.hour(hour)) for hour in hours_of(self.case.market_day)]
        self.choices_for("hours", hours + [(THE_DAY, "The day")] * bool(figures_of(formula, daily=True)))
        self.fields |= {figure.name: _field(figure) for figure in FIGURES[formula]}

    @property
    def figure_fields(self) -> list[forms.BoundField]:
        return [self[figure.name] for figure in FIGURES[self.case.formula]]

    def change(self, entered: Entered) -> str:
        given = self.cleaned_data
        keys = [
            (given["subject"], None if hour == THE_DAY else datetime.fromisoformat(hour))
            for hour in given["hours"]
        ]
        rows = f"{wording.count(len(keys), 'row')} of {self.day.names[given['subject']]}"
        if given["action"] == RESTORE:
            entered.overrides = [override for override in entered.overrides if override.key not in keys]
            return f"{rows} restored"
        is_left_out = given["action"] == LEAVE_OUT
        for figure in FIGURES[self.case.formula]:
            if given[figure.name] is not None and not any(
                figure.is_daily == (hour is None) for _, hour in keys
            ):
                self.add_error(
                    figure.name,
                    "Tick “The day” for this figure." if figure.is_daily else "Tick an hour for this figure.",
                )
        for key in keys:
            entered.overrides += self.overrides(key, {} if is_left_out else given, is_left_out)
        return f"{rows} {'left out' if is_left_out else 'overridden'}"


def _field(figure: Figure) -> forms.Field:
    options: dict[str, Any] = {"required": False} | ({} if figure.is_signed else {"min_value": 0})
    if figure.measure is Measure.YES_NO:
        choices = [("", "As it is"), ("1", "Yes"), ("0", "No")]
        return forms.TypedChoiceField(
            label=figure.label, choices=choices, coerce=int, empty_value=None, **options
        )
    if figure.measure is Measure.MEGAWATTS:
        return MegawattsField(label=figure.label, **options)
    return DollarsField(label=f"{figure.label} ($)", **options)


class UploadForm(RowsForm):
    field_order = ["documents"]

    documents = DocumentsField(label="Rows", required=True)

    def prepare(self) -> None:
        self.fields[
            "documents"
        ].help_text = "Download the worksheet’s rows, change them, and upload that file."

    def change(self, entered: Entered) -> str:
        rows, report = sheets.read(self.case, self.cleaned_data["documents"], self.day.names)
        if problems := [str(problem) for problem in report.problems]:
            more = len(problems) - PROBLEMS_SHOWN
            self.add_error("documents", problems[:PROBLEMS_SHOWN] + [f"And {more:,} more."] * (more > 0))
            return ""
        before = len(entered.overrides)
        for row in rows.iter_rows(named=True):
            entered.overrides += self.overrides((row["subject"], row["hour"]), row, row["leave_out"])
        # What the reader assumed or left out belongs on the record.
        self.cleaned_data["reason"] = "\n".join([self.cleaned_data["reason"], *map(str, report.warnings)])
        return f"{wording.count(len(entered.overrides) - before, 'row')} changed or added from a file"
