"""The files in which a case type hands over its calculations."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, cast

import polars as pl

from mitigation.core import sheets
from mitigation.rules.parameters import Parameters, Unit
from mitigation.rules.trace import TraceStep


@dataclass(frozen=True)
class Enclosure:
    name: str
    content: bytes
    folder: str = ""


def frame_csv(frame: pl.DataFrame) -> bytes:
    return sheets.to_csv(frame.columns, frame.iter_rows())


def parameters_csv(parameters: Parameters) -> bytes:
    rows = []
    for name, field in Parameters.model_fields.items():
        about = cast(dict[str, Any], field.json_schema_extra)
        unit = next((note.symbol for note in field.metadata if isinstance(note, Unit)), "")
        rows.append([name, field.title, getattr(parameters, name), unit, about["section"], about["basis"]])
    return sheets.to_csv(["parameter", "title", "value", "unit", "section", "basis"], rows)


def trace_text(trace: Iterable[TraceStep]) -> bytes:
    lines = (
        f"{number}. {step.text} (Section {step.section})\n" for number, step in enumerate(trace, start=1)
    )
    return "".join(lines).encode()
