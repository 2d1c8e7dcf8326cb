"""The finding, as it is drafted, reviewed and issued."""

from collections.abc import Iterator
from typing import Any

from capacity_audits.audits import services, worksheets
from capacity_audits.models.audits import CapacityAudit, Finding, Origin
from mitigation.accounts.models import User
from mitigation.cases import prose
from mitigation.cases.terms import Terms, TermsForm, outcome_field
from mitigation.rules import wording

_MEANING = {
    Finding.JUSTIFIED: "The ISO finds a legitimate economic justification. This is not physical withholding.",
    Finding.WITHHOLDING: "The ISO finds physical withholding of Installed Capacity in order to affect prices, "
    "with a price effect that meets the thresholds of Section 23.4.5.6.3.",
    Finding.BELOW_THRESHOLDS: "The ISO finds physical withholding, but not the price effect that Section "
    "23.4.5.6.3 requires for a penalty.",
}


class AuditTerms(Terms):
    outcome: Finding

    def obstacle(self, case: CapacityAudit, user: User) -> str | None:
        if self.outcome is Finding.JUSTIFIED:
            return None
        if self.outcome is Finding.WITHHOLDING:
            return worksheets.obstacle_to_penalty(case)
        return worksheets.obstacle_to_no_penalty(case)

    def statement(self, case: CapacityAudit, user: User) -> list[prose.Block]:
        decided = (
            f"The decision date is {wording.day(case.decision_on)}."
            if case.decision_on
            else "The Market Party has given no decision date."
        )
        return [
            prose.heading("Finding"),
            prose.paragraph(f"{services.description(case)} {decided}"),
            prose.paragraph(_MEANING[self.outcome]),
            prose.heading("The Market Party’s rationale"),
            prose.paragraph(case.rationale or "None was offered."),
            *_evidence(case),
            *worksheets.statement(case),
        ]

    def carry_out(self, case: CapacityAudit, user: User) -> None:
        case.finding = self.outcome
        case.save()
        services.start_any_penalty(case, user)
        services.tell_source(case, self.outcome.label)


class DraftForm(TermsForm):
    template_name = "capacity_audits/audits/draft_form.html"

    outcome = outcome_field(Finding)

    def prepare(self) -> None:
        super().prepare()
        if self.latest:
            self.initial["outcome"] = self.latest.terms["outcome"]

    def terms(self) -> AuditTerms:
        return AuditTerms(outcome=self.cleaned_data["outcome"])


def _evidence(audit: CapacityAudit) -> Iterator[prose.Block]:
    held = audit.evidence.standing()
    shown = held.for_parties([audit.party_id])
    if held:
        yield prose.heading("Evidence")
    if shown:
        rows = ([each.description, wording.day(each.available_on), each.availability.label] for each in shown)
        yield prose.table(["Evidence", "Available from", "Mark"], rows, text_columns=3)
    if confidential := len(held) - len(shown):
        yield prose.paragraph(f"The ISO also holds {wording.count(confidential, 'confidential item')}.")


def what_follows(audit: CapacityAudit, terms: dict[str, Any]) -> Iterator[str]:
    if audit.origin == Origin.ADVANCE:
        yield (
            "You asked for this review before deciding, so it imposes nothing. If you go ahead, file the "
            "decision in the portal; the ISO may audit it on the facts as they then stand."
        )
        return
    if terms["outcome"] != Finding.WITHHOLDING:
        yield "No penalty follows from this determination."
    else:
        when = "If the Generator deactivates as you notified, a" if audit.awaits_action else "A"
        yield (
            f"{when} penalty is assessed under Section 23.4.5.6.3 for each month, from the first auction "
            "without the capacity that meets the price test. It continues until you demonstrate that "
            "economic considerations other than the effect on prices justify the action."
        )
