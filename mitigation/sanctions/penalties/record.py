"""What a penalty case adds to its record and to reports."""

from collections.abc import Iterator
from itertools import groupby

from django.db.models import QuerySet

from mitigation.cases import prose
from mitigation.cases.models import Audience, Case
from mitigation.cases.record import Enclosure, parameters_csv
from mitigation.core.sheets import to_csv
from mitigation.rules.parameters import Parameters
from mitigation.sanctions.models.billing import Assessment
from mitigation.sanctions.models.penalties import Calculation, PenaltyCase
from mitigation.sanctions.penalties import sheets, statement
from mitigation.sanctions.penalties.figures import FIGURES
from mitigation.sanctions.penalties.worksheet import Override, Row


def shown_to(case: PenaltyCase, audience: Audience) -> Calculation | None:
    """A Market Party is shown only what was imposed."""
    return case.imposed if audience == Audience.PARTY else case.calculation


def rows_for(calculation: Calculation, audience: Audience) -> list[Row]:
    rows = calculation.result.rows
    return [row for row in rows if audience != Audience.PARTY or (row.is_own and not row.is_left_out)]


def blocks_for(case: PenaltyCase, calculation: Calculation, audience: Audience) -> list[prose.Block]:
    entered, for_party = calculation.worksheet.entered, audience == Audience.PARTY
    blocks = statement.calculation(case, entered, calculation.result, for_party=for_party)
    return blocks if for_party else [*blocks, *_overrides(case, calculation)]


def _overrides(case: PenaltyCase, calculation: Calculation) -> list[prose.Block]:
    """Each reason, with what was changed for it."""
    rows, blocks = {row.key: row for row in calculation.result.rows}, []
    made = (override for override in calculation.worksheet.entered.overrides if override.key in rows)
    for (by, reason), overrides in groupby(made, lambda override: (override.by, override.reason)):
        changes = (_change(case, override, rows[override.key]) for override in overrides)
        blocks += [prose.paragraph(f"{by}: {reason}"), prose.bullets(changes)]
    return [prose.heading("Overrides"), *blocks] if blocks else []


def _change(case: PenaltyCase, override: Override, row: Row) -> str:
    changes = ["left out"] * override.leaves_out
    for figure in (figure for figure in FIGURES[case.formula] if figure.name in override.figures):
        held = row.replaced[figure.name]
        instead = "" if held is None else f" in place of {figure.written(held)}"
        changes.append(f"{figure.label} = {figure.written(override.figures[figure.name])}{instead}")
    return f"{row.label}: {'; '.join(changes) or 'counted'}"


def calculations(case: PenaltyCase, audience: Audience) -> Iterator[Enclosure]:
    if calculation := shown_to(case, audience):
        yield Enclosure("calculation.txt", prose.as_text(blocks_for(case, calculation, audience)).encode())
        yield Enclosure(
            "worksheet.csv", to_csv(*sheets.exported(case.formula, rows_for(calculation, audience)))
        )
        yield Enclosure("parameters.csv", parameters_csv(Parameters.model_validate(calculation.parameters)))


def amounts(cases: QuerySet[Case]) -> dict[int, int]:
    """What stands of each penalty, or else what an open case's worksheet gives."""
    ids = cases.values("pk")
    calculated = Calculation.objects.filter(worksheet__case__in=ids, worksheet__case__closed_at=None)
    found = dict(calculated.order_by("worksheet__version").values_list("worksheet__case", "amount"))
    assessed = Assessment.objects.filter(case__in=ids).prefetch_related("invoice__credit_notes")
    found |= {assessment.case_id: assessment.remaining for assessment in assessed}
    return {case: amount for case, amount in found.items() if amount is not None}
