from typing import Any

from django import forms

from consultations.common import requests
from consultations.levels.costs import CostRowsForm, earliest_day
from consultations.levels.terms import LevelTerms, Outcome
from consultations.models import LevelReview
from mitigation.cases.terms import TermsForm, outcome_field
from mitigation.core.forms import DayField, ProseField
from mitigation.rules import wording
from mitigation.rules.parameters import Parameters


class RequestForm(CostRowsForm, requests.PartyRequestForm):
    template_name = "consultations/levels/request_form.html"
    title = "Ask about reference levels"
    lead = (
        "Ask how a resource’s levels are determined, or submit cost data to change them. "
        "Revised levels apply only to market days after the ISO’s decision."
    )
    model = LevelReview

    purpose = forms.ChoiceField(
        label="Kind of request", choices=LevelReview.Purpose.choices, widget=forms.RadioSelect
    )
    explanation = ProseField(label="Question or explanation", rows=6)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.add_rows()

    @staticmethod
    def target_days(parameters: Parameters) -> int:
        return parameters.level_review_target_days

    def complete(self, case: LevelReview) -> None:
        case.title, case.purpose = case.resource.name, self.cleaned_data["purpose"]
        if case.purpose == LevelReview.Purpose.CHANGE:
            case.costs = self.costs(case.resource, self.user)
            if not case.costs and not self.cleaned_data["documents"]:
                self.add_error("purpose", "Enter the costs below, or add a document that has them.")


class DraftForm(CostRowsForm, TermsForm):
    template_name = "consultations/levels/draft_form.html"
    case: LevelReview

    outcome = outcome_field(Outcome)
    first_day = DayField(
        label="First market day", required=False, help_text="Leave it empty for the day after the decision."
    )
    last_day = DayField(label="Last market day", required=False, help_text="Leave it empty for no end.")
    overriding = forms.BooleanField(
        label="Overriding: these levels come before every other method",
        help_text="Otherwise they apply only where accepted bids and LBMPs give too little data.",
        required=False,
    )

    def prepare(self) -> None:
        super().prepare()
        earlier = LevelTerms.of(self.case)
        if earlier:
            self.initial.update(earlier.model_dump(mode="json"))
        self.add_rows(earlier.levels if earlier and earlier.levels else self.case.costs)

    def terms(self) -> LevelTerms:
        given = self.cleaned_data
        if given["outcome"] == Outcome.UNCHANGED:
            return LevelTerms(outcome=Outcome.UNCHANGED)
        terms = LevelTerms(
            **{name: given[name] for name in ("outcome", "overriding", "first_day", "last_day")}
        )
        if terms.first_day and terms.first_day < earliest_day():
            earliest = wording.day(earliest_day())
            self.add_error(
                "first_day", f"A level must be agreed before the conduct. The earliest is {earliest}."
            )
        terms.levels = self.costs(self.case.resource, self.user, first_day=terms.starts_on)
        if not terms.levels:
            self.add_error("outcome", "Enter at least one revised level below.")
        return terms
