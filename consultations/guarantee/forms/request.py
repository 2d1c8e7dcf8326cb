from typing import Any

from django import forms

from consultations.guarantee.forms.claims import ClaimFields
from consultations.guarantee.services.requests import ConsultationRequest
from consultations.guarantee.services.results import title_for
from mitigation.cases.forms.arrival import ArrivalForm
from mitigation.cases.forms.base import not_in_the_past
from mitigation.cases.models import RequestDraft
from mitigation.cases.uploads import DocumentsField
from mitigation.core.forms import DayField, ProseField
from mitigation.rules import wording
from mitigation.screens.models import Posting

ROWS_TO_FOLLOW = 4


def bids_field_name(posting: Posting) -> str:
    """The same for every revision, so that one posted while the form is open loses no tick."""
    return f"bids_{posting.market_day}_{posting.resource_id}"


class RequestForm(ArrivalForm):
    """Starts from one posting, and offers the party's other postings that are still in time."""

    template_name = "consultations/guarantee/request_form.html"

    explanation = ProseField(
        rows=6,
        required=False,
        help_text="Why the reference levels were inappropriate, or why the bids were competitive.",
    )
    documents = DocumentsField()

    def __init__(self, *args: Any, posting: Posting, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.posting = posting
        self.postings = {bids_field_name(offered): offered for offered in [posting, *self._other_postings()]}
        for name, offered in self.postings.items():
            self.fields[name] = forms.MultipleChoiceField(
                label=f"{offered}: adjustment {wording.money(offered.adjustment)}",
                choices=[(bid.code, bid.label) for bid in offered.bids],
                widget=forms.CheckboxSelectMultiple({"class": "compact"}),
                required=False,
                initial=offered.mitigated_bids if offered == posting else [],
                error_messages={
                    "invalid_choice": "A ticked bid is not among those mitigated. Check the bids again."
                },
            )
            if offered != posting:
                self.fields[f"all_{name}"] = forms.BooleanField(
                    label=f"All bids of {self.fields[name].label}", required=False
                )
        self.costs = ClaimFields(self, posting)
        for row in range(1, ROWS_TO_FOLLOW + 1):
            self.fields[f"follows_{row}"] = forms.CharField(
                label="What will follow", required=False, max_length=500
            )
            self.fields[f"follows_{row}_by"] = DayField(
                label="By when", required=False, validators=[] if self.user.is_iso else [not_in_the_past]
            )

    def _is_ticked(self, name: str) -> bool:
        given = self.data if self.is_bound else self.initial
        return bool(given.get(name) or given.get(f"all_{name}"))

    def _other_postings(self) -> list[Posting]:
        def is_offered(other: Posting) -> bool:
            deadline = other.request_deadline
            # One that was ticked stays even if its time ran out meanwhile, to be judged like any other.
            return (
                self._is_ticked(bids_field_name(other))
                or other.market_day == self.posting.market_day
                or not (deadline.has_ended or deadline.met_at)
            )

        mitigated = (
            Posting.objects.visible_to(self.user).current().filter(party=self.posting.party, adjustment__gt=0)
        )
        others = mitigated.exclude(pk=self.posting.pk).select_related("resource", "request_deadline")
        return list(filter(is_offered, others))

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        for what, by in self.rows_to_follow():
            if given.get(what.name) and given.get(by.name, True) is None:
                self.add_error(by.name, "Estimate when it will follow.")
            elif given.get(by.name) and given.get(what.name) == "":
                self.add_error(what.name, "Say what will follow.")
        for name, posting in self.postings.items():
            if given.get(f"all_{name}"):
                given[name] = posting.mitigated_bids
        self.costs.check()
        if self.costs.begun() and given.get(bids_field_name(self.posting)) == []:
            self.add_error(bids_field_name(self.posting), "Tick the bids that the costs are claimed for.")
        elif not any(given.get(name, True) for name in self.postings):
            self.add_error(bids_field_name(self.posting), "Tick at least one bid.")
        return given

    def blank_draft(self) -> RequestDraft:
        ticked = [posting for name, posting in self.postings.items() if self._is_ticked(name)] or [
            self.posting
        ]
        return RequestDraft(
            party=self.posting.party,
            title=f"Consultation Request: {title_for(ticked)}",
            deadline=min((each.request_deadline for each in ticked), key=lambda period: period.due_on),
        )

    def own_bids(self) -> forms.BoundField:
        return self[bids_field_name(self.posting)]

    def other_bids(self) -> list[tuple[forms.BoundField, forms.BoundField]]:
        """For each other posting, the tick for all of its bids, and those for each."""
        return [
            (self[f"all_{name}"], self[name])
            for name, posting in self.postings.items()
            if posting != self.posting
        ]

    def rows_to_follow(self) -> list[tuple[forms.BoundField, forms.BoundField]]:
        return [(self[f"follows_{row}"], self[f"follows_{row}_by"]) for row in range(1, ROWS_TO_FOLLOW + 1)]

    def request(self) -> ConsultationRequest:
        given = self.cleaned_data
        return ConsultationRequest(
            party=self.posting.party,
            asked={posting: given[name] for name, posting in self.postings.items() if given[name]},
            **self.arrival(),
            explanation=given["explanation"],
            documents=given["documents"],
            to_follow=[
                (given[what.name], given[by.name]) for what, by in self.rows_to_follow() if given[what.name]
            ],
            costs=self.costs.claims(),
            submission=self.submission,
        )
