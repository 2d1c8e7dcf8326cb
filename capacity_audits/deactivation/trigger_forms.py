"""The forms of the route by an irreversible step (23.4.5.6.4.2.2)."""

from capacity_audits.common.forms import FactForm, GroundsForm, ReasonsForm
from capacity_audits.deactivation import triggers
from capacity_audits.deactivation.forms import DeactivationDateForm
from capacity_audits.models.deactivation import Deactivation
from mitigation.core.forms import DayField, ProseField
from mitigation.rules import wording
from mitigation.rules.consultation import has_ended
from mitigation.rules.deactivation import Route
from mitigation.rules.market_time import eastern_date


class IrreversibleStepForm(GroundsForm):
    grounds = ProseField(label="The step, and why deactivation cannot be reversed after it", rows=6)


class TriggerDateForm(DeactivationDateForm):
    route = Route.TRIGGER

    target = DayField(label="Trigger date")
    explanation = ProseField(label="Why this is the appropriate trigger date", rows=6)
    planned_on = DayField(label="Deactivation is now planned for")
    field_order = ["channel", "received_at", "target", "is_late", "explanation", "planned_on"]

    def prepare(self) -> None:
        super().prepare()
        if ruling := self.case.irreversible_step:
            self.fields["target"].help_text = f"The date of this step: {ruling.step}"

    def check(self) -> None:
        given = self.cleaned_data
        self.not_before("planned_on", given["planned_on"], given["target"], "the trigger date")
        super().check()


class RefuseTriggerForm(ReasonsForm):
    case: Deactivation

    contrary_information = ProseField(
        label="The ISO’s contrary information",
        help_text="Without it, the Market Party’s reasonable date for a failure to act must be accepted.",
    )

    def prepare(self) -> None:
        if not (self.case.notice and self.case.notice.is_for_failure_to_act):
            del self.fields["contrary_information"]


class TriggerAnswerForm(GroundsForm):
    grounds = ProseField(label="Further information", rows=6)

    def check(self) -> None:
        notice, received_at = self.case.notice, self.arrival()["received_at"]
        # It may have been rescinded while the form was open. The step's condition says so.
        if not (deadline := notice and notice.answer_deadline):
            return
        field = "received_at" if self.user.is_iso else None
        if has_ended(deadline.due_on, received_at):
            self.add_error(field, triggers.too_late(deadline.due_on))
        elif field:
            self.not_before(field, eastern_date(received_at), deadline.starts_on, "the ISO’s finding")


class StepDateForm(FactForm):
    contrary_information = ProseField(label="The ISO’s contrary information", required=False)

    def prepare(self) -> None:
        notice = self.case.notice
        self.reported_on = notice.step_reported_on if notice and notice.is_for_failure_to_act else None
        if self.user.is_party or not self.reported_on:
            del self.fields["contrary_information"]

    def check(self) -> None:
        given = self.cleaned_data
        if self.reported_on not in (None, given["day"]) and not given.get("contrary_information"):
            self.add_error(
                "contrary_information",
                f"The Market Party’s date for its failure to act, {wording.day(self.reported_on)}, is accepted "
                "unless the ISO records contrary information.",
            )
        super().check()
