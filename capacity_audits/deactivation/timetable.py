"""The notice, the due date and the window, as one picture and one table."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from django.utils import timezone

from capacity_audits.models.deactivation import DateNotice
from mitigation.cases import prose
from mitigation.core import charts
from mitigation.core.remembering import remembered
from mitigation.rules import wording
from mitigation.rules.deactivation import Route, Schedule
from mitigation.tariff.services import parameters_on

_NOTICE, _ASSESSMENT, _DETERMINATION, _WINDOW = _LANES = ("Notice", "Assessment", "Determination", "Window")


@dataclass(frozen=True)
class Timetable:
    schedule: Schedule
    # None where the ISO owes no determination by a date.
    due_on: date | None
    # False where the notice is only being planned.
    is_given: bool = True
    # What came to pass, in words, and when.
    events: Sequence[tuple[str, date]] = ()

    def rows(self) -> list[tuple[date, str, str]]:
        schedule, parameters = self.schedule, self.schedule.parameters
        target = f"the {schedule.route.label.lower()}"
        proviso = "" if self.is_given else ", given notice in time and the ISO’s all-data notice"
        rows = [
            (
                schedule.notice_on if self.is_given else None,
                "Notice received",
                "In time." if schedule.is_timely else "Late.",
            ),
            (
                schedule.last_day_for_notice,
                "Last day for notice",
                f"{parameters.deactivation_notice_days} days before {target}.",
            ),
            (schedule.assessment_start, "Assessment Start Date", "Set by the ISO."),
            (
                schedule.ahead_of_target,
                "Usual day for the determination",
                f"{parameters.final_determination_lead_days} days before {target}.",
            ),
            (
                schedule.earliest_required,
                "Earliest day that it can be required",
                f"{parameters.final_determination_assessment_days} days after the Start Date.",
            ),
            (
                self.due_on,
                "Final determination due (firm)",
                f"The later of the usual and the earliest day{proviso}.",
            ),
            (
                schedule.valid_from,
                "The window opens",
                f"{parameters.deactivation_window_days_before} days before {target}.",
            ),
            (schedule.target, schedule.route.label, "The Market Party’s date."),
            (
                schedule.valid_through,
                "The window closes",
                f"{parameters.deactivation_window_days_after} days after {target}.",
            ),
            *((day, what, "As recorded.") for what, day in self.events),
        ]
        return sorted(((day, what, how) for day, what, how in rows if day), key=lambda row: row[0])

    def table(self) -> prose.Block:
        rows = ([wording.weekday(day), what, how] for day, what, how in self.rows())
        return prose.table(["Date", "What", "How it is counted"], rows, text_columns=3)

    @remembered
    def chart(self) -> charts.Chart:
        schedule, today = self.schedule, timezone.localdate()
        chart = charts.Chart(
            f"Timeline from the notice to the window of {schedule.window}. The table gives its dates."
        )
        days = [day for day, *_ in self.rows()]
        with charts.drawing(chart, "", "") as axes:
            _span(
                axes,
                _NOTICE,
                schedule.last_day_for_notice,
                schedule.target,
                f"{schedule.parameters.deactivation_notice_days} days",
            )
            _span(
                axes,
                _DETERMINATION,
                schedule.ahead_of_target,
                schedule.target,
                f"{schedule.parameters.final_determination_lead_days} days",
            )
            if schedule.assessment_start and schedule.earliest_required:
                length = f"{schedule.parameters.final_determination_assessment_days} days"
                _span(axes, _ASSESSMENT, schedule.assessment_start, schedule.earliest_required, length)
            length = f"{(schedule.valid_through - schedule.valid_from).days + 1} days"
            _span(axes, _WINDOW, schedule.valid_from, schedule.valid_through, length)
            if self.is_given:
                _mark(axes, _NOTICE, schedule.notice_on, "Notice", "o", charts.BLUE)
            if self.due_on:
                _mark(axes, _DETERMINATION, self.due_on, "Due", "D", charts.RED)
            for (what, day), shape in zip(self.events, "s^", strict=False):
                _mark(axes, _WINDOW, day, what, shape, charts.GREEN)
            _rule(
                axes,
                schedule.target,
                schedule.route.label,
                "-",
                charts.BLUE,
            )
            if days[0] <= today <= days[-1]:
                _rule(axes, today, "Today", ":", charts.GREY)
            margin = max(timedelta(days=5), (days[-1] - days[0]) / 25)
            axes.set_xlim(_x(days[0] - margin), _x(days[-1] + margin))
            axes.set_yticks(range(len(_LANES)), _LANES)
            axes.set_ylim(len(_LANES) - 0.4, -0.6)
            _label_months(axes, days[0] - margin, days[-1] + margin)
        return chart


def of(notice: DateNotice) -> Timetable:
    period = notice.determination_period
    events = [("Irreversible step", notice.step_on), ("Deactivated", notice.case.deactivated_on)]
    return Timetable(
        notice.schedule,
        period.ends_on if period else None,
        True,
        [(what, day) for what, day in events if day],
    )


def planned(planned_on: date, assessment_start: date | None) -> Timetable:
    """As if notice were given today, and the ISO had all the data."""
    today = timezone.localdate()
    schedule = Schedule(Route.DEACTIVATION, planned_on, today, assessment_start, True, parameters_on(today))
    period = schedule.determination
    return Timetable(schedule, period.ends_on if period else None, is_given=False)


def _x(day: date) -> int:
    return day.toordinal()


def _span(axes: Any, lane: str, first: date, last: date, length: str) -> None:
    y = _LANES.index(lane)
    axes.barh(
        y,
        (last - first).days,
        left=_x(first),
        height=0.3,
        color="#d5e3f4",
        edgecolor=charts.BLUE,
        linewidth=0.6,
    )
    words = f"{length}: {first:%b} {first.day} to {last:%b} {last.day}"
    axes.annotate(
        words,
        (_x(last), y - 0.2),
        (-4, 1),
        textcoords="offset points",
        ha="right",
        va="bottom",
        bbox={"color": "white", "pad": 0.5},
    )


def _mark(axes: Any, lane: str, day: date, label: str, shape: str, colour: str) -> None:
    axes.plot(
        [_x(day)], [_LANES.index(lane)], shape, color=colour, label=f"{label}, {day:%b} {day.day}", zorder=5
    )


def _rule(axes: Any, day: date, label: str, pattern: str, colour: str) -> None:
    axes.axvline(_x(day), linestyle=pattern, color=colour, linewidth=1, label=label)


def _label_months(axes: Any, first: date, last: date) -> None:
    months = [date(year, month, 1) for year in range(first.year, last.year + 1) for month in range(1, 13)]
    shown = [month for month in months if first <= month <= last]
    shown = shown[:: len(shown) // 10 + 1]
    axes.set_xticks(list(map(_x, shown)), [f"{month:%b %Y}" for month in shown])
