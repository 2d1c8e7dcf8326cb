"""What is wrong with the files, gathered so that one report names all of it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import polars as pl

from mitigation.core.written.faults import Unreadable
from mitigation.core.written.faults import quoted as quoted
from mitigation.rules import wording
from mitigation.rules.errors import Refusal

LINE = "line"
LISTED_OF_A_KIND = 20
LISTED_IN_ALL = 1000

Row = dict[str, Any]
Cause = str | Callable[[Row], str]


@dataclass(frozen=True)
class Problem:
    file: str
    cause: str
    line: int | None = None
    column: str = ""
    # Where the file does not tell its kind, the kinds that it could be.
    kinds: tuple[str, ...] = ()

    def __str__(self) -> str:
        place = [self.file, self.line and f"line {self.line}", self.column and f"column {self.column}"]
        return ": ".join(filter(None, [", ".join(part for part in place if part), self.cause]))


class FilesRefused(Refusal):
    def __init__(self, problems: list[Problem]) -> None:
        self.problems = problems[:LISTED_IN_ALL]
        if unlisted := len(problems) - len(self.problems):
            self.problems.append(Problem("", f"And {wording.count(unlisted, 'more problem')}."))
        super().__init__("\n".join(["Nothing was imported.", *map(str, self.problems)]))


@dataclass
class Report:
    problems: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)

    def include(self, other: "Report") -> None:
        self.problems += other.problems
        self.warnings += other.warnings

    def raise_if_refused(self) -> None:
        if self.problems:
            files = list(dict.fromkeys(problem.file for problem in self.problems))
            rank = {file: position for position, file in enumerate(files)}
            raise FilesRefused(sorted(self.problems, key=lambda p: (rank[p.file], p.line or 0)))


@dataclass(frozen=True)
class FileReport:
    """The report, as the code that reads one file writes to it."""

    report: Report
    file: str

    def refuse(self, cause: str, line: int | None = None, column: str = "") -> None:
        self.report.problems.append(Problem(self.file, cause, line, column))

    def refuse_whole(self, error: Unreadable) -> None:
        self.report.problems.append(Problem(self.file, str(error), error.line, kinds=error.kinds))

    def warn(self, cause: str, line: int | None = None, column: str = "") -> None:
        self.report.warnings.append(Problem(self.file, cause, line, column))

    def refuse_rows(
        self, rows: pl.DataFrame, column: str, cause: Cause, most: int = LISTED_OF_A_KIND
    ) -> None:
        self.report.problems += self._listed(rows, column, cause, most)

    def warn_rows(self, rows: pl.DataFrame, column: str, cause: Cause, most: int = LISTED_OF_A_KIND) -> None:
        self.report.warnings += self._listed(rows, column, cause, most)

    def _listed(self, rows: pl.DataFrame, column: str, cause: Cause, most: int) -> list[Problem]:
        listed = [
            (row.get(LINE), cause if isinstance(cause, str) else cause(row))
            for row in rows.head(most).iter_rows(named=True)
        ]
        if rows.height > most:
            line, last = listed.pop()
            listed.append((line, f"{last} ({rows.height - most:,} more like this.)"))
        return [Problem(self.file, text, line, column) for line, text in listed]
