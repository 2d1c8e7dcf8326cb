from datetime import timedelta
from typing import Any

from django.utils import timezone

from capacity_audits.common.filing import FilingForm, not_before_the_tariff
from capacity_audits.common.forms import CheckedForm, FactForm, GroundsForm
from capacity_audits.models.outages import ForcedOutage
from capacity_audits.outages import services
from mitigation.core.forms import DayField, ProseField, not_in_the_future
from mitigation.rules import forced_outages, wording


def _first_day() -> DayField:
    return DayField(
        label="First day of the Forced Outage", validators=[not_in_the_future, not_before_the_tariff]
    )


class OutageForm(FilingForm):
    title = "Forced Outage"
    section = forced_outages.SECTION
    lead = "Open the record of a Forced Outage, in which determinations and reclassification are asked for."

    started_on = _first_day()
    cause = ProseField(label="What happened")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # Its clocks run from the outage, however and whenever the ISO heard of it.
        for name in ("channel", "received_at"):
            self.fields.pop(name, None)

    def open(self, **capacity: Any) -> ForcedOutage:
        given = self.cleaned_data
        outage = ForcedOutage(started_on=given["started_on"], **capacity)
        return services.open_outage(outage, self.user, given["cause"], self.submission)


class FirstDayForm(FactForm):
    day = _first_day()

    def prepare(self) -> None:
        self.initial["day"] = self.case.started_on

    def check(self) -> None:
        outage, day = self.case, self.cleaned_data["day"]
        recorded = [
            outage.repair_commenced_on,
            outage.data_received_on,
            outage.reclassification_asked_on,
            outage.reclassified_on and outage.reclassified_on - timedelta(days=1),
            *outage.rulings.values_list("received_on", flat=True),
        ]
        if day == outage.started_on:
            self.add_error("day", "That is the day on record.")
        elif day > (latest := min(filter(None, recorded), default=day)):
            self.add_error("day", f"By what else is on record, it had begun by {wording.day(latest)}.")


class ReturnForm(FactForm):
    def check(self) -> None:
        day = self.cleaned_data["day"]
        self.not_before("day", day, self.case.reclassified_on, "the reclassification")
        if not self.errors:
            super().check()


class ReportForm(GroundsForm):
    grounds = ProseField(label="How the repair stands", rows=6)


def _check_reclassification(form: CheckedForm, name: str) -> None:
    outage, day = form.case, form.cleaned_data[name]
    last_day = forced_outages.last_day_without_repair(outage.started_on, outage.parameters)
    if day <= outage.started_on:
        form.add_error(
            name, f"Give a day after the Forced Outage began, on {wording.day(outage.started_on)}."
        )
    elif not outage.repair_commenced_on and day > last_day + timedelta(days=1):
        form.add_error(
            name,
            f"With no Commenced Repair on record, the Forced Outage ends with {wording.day(last_day)}. Give the "
            "next day at the latest.",
        )


class AskReclassificationForm(GroundsForm):
    wanted_from = DayField(label="First day of the ICAP Ineligible Forced Outage")
    grounds = ProseField(label="Rationale", rows=6, help_text="An audit of the reclassification weighs this.")
    field_order = ["channel", "received_at", "wanted_from"]

    def check(self) -> None:
        super().check()
        _check_reclassification(self, "wanted_from")


class ReclassifyForm(FactForm):
    day = DayField(label="First day of the ICAP Ineligible Forced Outage")

    def prepare(self) -> None:
        outage = self.case
        last_day = forced_outages.last_day_without_repair(outage.started_on, outage.parameters)
        has_run_out = not outage.repair_commenced_on and last_day < timezone.localdate()
        self.initial["day"] = (
            last_day + timedelta(days=1) if has_run_out else outage.reclassification_wanted_from
        )

    def check(self) -> None:
        _check_reclassification(self, "day")


class CommenceRepairForm(FactForm):
    def check(self) -> None:
        stopped_on = self.case.repair_stopped_on
        if stopped_on:
            self.not_before("day", self.cleaned_data["day"], stopped_on, "the earlier repair stopped")
        else:
            super().check()


class StopRepairForm(FactForm):
    def check(self) -> None:
        self.not_before(
            "day", self.cleaned_data["day"], self.case.repair_commenced_on, "the repair commenced"
        )
