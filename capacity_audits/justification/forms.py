from typing import Any

from django import forms

from capacity_audits.justification import sheets
from capacity_audits.justification.sheets import ASSUMPTIONS, YEARS
from capacity_audits.models.audits import CapacityAudit
from capacity_audits.models.justification import Side
from mitigation.cases.forms import StepForm
from mitigation.cases.uploads import DocumentsField
from mitigation.core import files
from mitigation.core.forms import ProseField
from mitigation.core.written.numbers import typed_style, without_percent_sign
from mitigation.market.reading.cells import Remarked
from mitigation.market.reading.layout import Column
from mitigation.market.reading.problems import FilesRefused, Report, Unreadable
from mitigation.rules import wording

SPARE_ROWS = 6
MOST_ROWS = 100


def _name(column: str, row: int) -> str:
    return f"{sheets.field_name(column)}_{row}"


class CellField(forms.CharField):
    """Read as the same cell of the workbook would be."""

    def __init__(self, column: Column, **kwargs: Any) -> None:
        super().__init__(label=column.heading, widget=forms.TextInput({"inputmode": "decimal"}), **kwargs)
        self.cell = column.cell

    def clean(self, value: Any) -> Any:
        if not (text := super().clean(value)):
            return None
        try:
            read = self.cell.read(text, typed_style(without_percent_sign(text)))
        except Unreadable as fault:
            raise forms.ValidationError(str(fault)) from None
        if isinstance(read, Remarked):
            raise forms.ValidationError(f"There are too many decimals. {self.cell.form}.")
        return read


class WorksheetForm(StepForm):
    case: CapacityAudit

    notes = ProseField(label="Sources, and other relevant data", rows=3, required=False)

    @property
    def own_side(self) -> Side:
        return Side.PARTY if self.user.is_party else Side.ISO


class GridForm(WorksheetForm):
    template_name = "capacity_audits/justification/grid_form.html"
    about_years = YEARS.about
    headings = [column.heading for column in YEARS.columns]

    def prepare(self) -> None:
        # The ISO starts from the Market Party's figures until it has its own.
        start = next(reversed(self.case.worksheets.visible_to(self.user).standing()), None)
        years = list(start.figures.years) if start else []
        sent = sum(f"year_{row}" in self.data for row in range(1, MOST_ROWS + 1))
        self.row_numbers = range(1, min(MOST_ROWS, max(len(years) + SPARE_ROWS, sent)) + 1)
        for column in ASSUMPTIONS.columns:
            self.fields[column.name] = CellField(column, help_text=column.help)
        for row in self.row_numbers:
            for column in YEARS.columns:
                field = self.fields[_name(column.name, row)] = CellField(column, required=False)
                field.widget.attrs |= {
                    "aria-label": f"{column.heading}, row {row}",
                    "class": "num",
                    "size": 10 if column.heading.endswith("$") else 4,
                }
        self.initial["first_year"] = self.case.out_from.year
        if start:
            self.initial.update(
                {name: str(typed) for name, typed in sheets.as_typed(ASSUMPTIONS, start.figures).items()}
            )
            self.initial["notes"] = start.notes if start.side == self.own_side else ""
        for row, year in enumerate(years, start=1):
            self.initial.update(
                {
                    _name(name, row): str(year.year) if name == "year" else wording.number(typed)
                    for name, typed in sheets.as_typed(YEARS, year).items()
                }
            )

    def assumptions(self) -> list[forms.BoundField]:
        return [self[column.name] for column in ASSUMPTIONS.columns]

    def rows(self) -> list[list[forms.BoundField]]:
        return [[self[_name(column.name, row)] for column in YEARS.columns] for row in self.row_numbers]

    def clean(self) -> dict[str, Any]:
        given, years = self.cleaned_data, []
        for row in self.rows():
            if any(field.data not in (None, "") for field in row):
                for field in row:
                    if given.get(field.name) is None and field.name not in self.errors:
                        self.add_error(field.name, "Give a figure, or 0.")
                years.append({c.name: given.get(f.name) for c, f in zip(YEARS.columns, row, strict=True)})
        if not self.errors:
            assumptions = {column.name: given[column.name] for column in ASSUMPTIONS.columns}
            self.figures = sheets.figures_from(assumptions, years)  # type: ignore[arg-type]
            if faults := self.figures.faults():
                raise forms.ValidationError(faults)
        return given

    def values(self) -> dict[str, Any]:
        return {"side": self.own_side, "figures": self.figures, "notes": self.cleaned_data["notes"]}


class UploadForm(WorksheetForm):
    side = forms.ChoiceField(
        label="Whose figures these are",
        widget=forms.RadioSelect,
        choices=[
            (Side.ISO.value, "The ISO’s own. The MMU sees them, and the Market Party does not."),
            (Side.PARTY.value, "The Market Party’s, as it sent them. It sees them, and your notes."),
        ],
    )
    documents = DocumentsField(label="Workbook", required=True)
    field_order = ["side", "documents", "notes"]

    def prepare(self) -> None:
        self.fields["documents"].help_text = "The xlsx worksheet from the case page, filled in."
        if self.user.is_party:
            del self.fields["side"]

    def clean_documents(self) -> Any:
        # One that an earlier try kept comes first, and a newly chosen one takes its place.
        workbook = self.cleaned_data["documents"][-1]
        self.report = Report()
        try:
            self.figures = sheets.read(workbook.name, files.read(workbook.path), self.report)
        except FilesRefused as refusal:
            advice = "The blank worksheet on the case page has the sheets and columns that are read."
            raise forms.ValidationError([*map(str, refusal.problems), advice]) from None
        return [workbook]

    def values(self) -> dict[str, Any]:
        given = super().values()
        # What the reader assumed or left out belongs on the record.
        notes = "\n".join(filter(None, [given["notes"], *map(str, self.report.warnings)]))
        return given | {
            "side": Side(given.get("side", self.own_side)),
            "figures": self.figures,
            "notes": notes,
        }
