"""Forms that the steps of several capacity cases share."""

from datetime import date
from typing import Any

from capacity_audits.common.filing import Received
from mitigation.cases.forms import StepForm
from mitigation.cases.forms.arrival import ArrivalForm
from mitigation.cases.uploads import DocumentsField
from mitigation.core.forms import DayField, ProseField, not_in_the_future
from mitigation.rules import wording
from mitigation.rules.market_time import eastern_date

BEGINNING = "the outage or the notice that began the case"


class ReasonsForm(StepForm):
    reasons = ProseField(rows=5)


class CheckedForm(StepForm):
    case: Any

    def check(self) -> None:
        """Put errors on fields that are each valid, but do not fit together or with the case."""

    def clean(self) -> dict[str, Any]:
        if not self.errors:
            self.check()
        return self.cleaned_data

    def not_before(self, name: str, day: date, earliest: date | None, event: str) -> None:
        if earliest and day < earliest:
            self.add_error(name, f"This is before {event}, on {wording.day(earliest)}.")


class PartyStepForm(ArrivalForm, CheckedForm):
    """What a Market Party sends in writing. The ISO may enter one that came by letter or e-mail."""

    template_name = "capacity_audits/common/filing_form.html"

    @property
    def received_on(self) -> date:
        return eastern_date(self.arrival()["received_at"])

    def check(self) -> None:
        if self.user.is_iso:
            self.not_before("received_at", self.received_on, self.case.began_on, BEGINNING)

    def values(self) -> dict[str, Any]:
        return super().values() | self.arrival()


class GroundsForm(PartyStepForm):
    grounds = ProseField(rows=6)
    documents = DocumentsField()

    def values(self) -> dict[str, Any]:
        given = super().values()
        received = Received(*map(given.pop, ("grounds", "documents", "channel", "received_at")))
        return given | {"received": received}


class FactForm(CheckedForm):
    """Something that has happened."""

    day = DayField(label="Date", validators=[not_in_the_future])
    note = ProseField(label="What it rests on", rows=3)

    def check(self) -> None:
        self.not_before("day", self.cleaned_data["day"], self.case.began_on, BEGINNING)
