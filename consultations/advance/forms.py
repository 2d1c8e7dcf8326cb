from typing import Any

from django import forms
from django.db.models import QuerySet

from consultations.advance.terms import AdvanceTerms, Outcome
from consultations.common import requests
from consultations.models import AdvanceExplanation
from mitigation.cases.terms import TermsForm, outcome_field
from mitigation.core.forms import DayField, DollarsField, ProseField
from mitigation.market.models import Resource
from mitigation.rules import components, justification, wording
from mitigation.rules.market_time import HOUR, eastern_date
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Component, Market
from mitigation.rules.units import to_dollars

BOTH = "both"
BIDS = ["market", "components", "first_day", "last_day"]


class BidsForm(forms.Form):
    """Which bids, on which days."""

    market = forms.ChoiceField(choices=[(BOTH, "Both markets"), *Market.choices()])
    components = forms.MultipleChoiceField(
        label="Parts of the bid",
        choices=Component.choices,
        widget=forms.CheckboxSelectMultiple({"class": "compact"}),
    )
    first_day = DayField(label="First market day")
    last_day = DayField(label="Last market day")

    def clean_market(self) -> str:
        market: str = self.cleaned_data["market"]
        return "" if market == BOTH else market

    def clean_components(self) -> list[str]:
        return [component.value for component in Component if component in self.cleaned_data["components"]]

    def bids(self) -> dict[str, Any]:
        bids = {name: self.cleaned_data[name] for name in BIDS}
        if bids["last_day"] < bids["first_day"]:
            self.add_error("last_day", "The last day is before the first.")
        return bids


class RequestForm(BidsForm, requests.PartyRequestForm):
    template_name = "consultations/advance/request_form.html"
    title = "Explain bids in advance"
    lead = (
        "For bids that you expect to exceed a conduct threshold. If the ISO accepts the explanation, they are not "
        "mitigated on the days, and up to any prices, that it states. Until then they are screened as usual."
    )
    model = AdvanceExplanation

    explanation = ProseField(
        rows=6, help_text="The prices that you expect to bid, and the legitimate basis for it."
    )
    from_buyer = forms.BooleanField(
        label="It came from the Market Party that takes the resource over", required=False
    )

    def resources(self) -> QuerySet[Resource]:
        return Resource.objects.to_bid_for(self.user)

    @staticmethod
    def target_days(parameters: Parameters) -> int:
        return parameters.advance_explanation_target_days

    def complete(self, case: AdvanceExplanation) -> None:
        for name, value in self.bids().items():
            setattr(case, name, value)
        if self.errors:
            return
        on_arrival, case.party = case.party, self.party_for(case.resource, case.first_day)
        # A day's day-ahead bids are all made before it begins.
        is_ahead = case.first_day > case.received_on or (
            case.market == Market.RT and case.first_day == eastern_date(case.received_at + HOUR)
        )
        if not is_ahead:
            self.add_error(
                "first_day",
                f"The explanation must come before the bids. Give a day after {wording.day(case.received_on)}. "
                "For the hours left of that day, choose the Real-Time Market alone.",
            )
        elif fault := requests.not_its_resource(case, case.first_day, case.last_day):
            self.add_error("last_day", fault)
        elif self.user.is_iso and case.party != on_arrival and not self.cleaned_data["from_buyer"]:
            # Otherwise the seller's letter would land in a case that the buyer reads.
            self.add_error(
                "from_buyer",
                f"{on_arrival} bid {case.resource} when the request arrived, but only {case.party} can explain "
                "its bids for these days. Tick this if the request is that party’s.",
            )
        case.title = f"{case.resource}, bids from {wording.day(case.first_day)}"


class DraftForm(BidsForm, TermsForm):
    template_name = "consultations/advance/draft_form.html"
    case: AdvanceExplanation

    outcome = outcome_field(Outcome)

    def prepare(self) -> None:
        super().prepare()
        case, earlier = self.case, AdvanceTerms.of(self.case)
        self.choices_for("components", [each for each in Component.choices() if each[0] in case.components])
        if case.market:
            self.choices_for("market", [(case.market, case.get_market_display())])
        self.initial.update({name: getattr(earlier or case, name) for name in BIDS})
        self.initial.update(
            {
                "market": self.initial["market"] or BOTH,
                "outcome": earlier and earlier.outcome.value,
            }
        )
        for component in self._priced():
            price = earlier.highest_prices.get(component) if earlier else None
            self.fields[f"highest_{component}"] = DollarsField(
                label=f"{Component(component).label}, {components.UNITS[component]}",
                required=False,
                initial=None if price is None else to_dollars(price),
            )

    def _priced(self) -> list[str]:
        return [component for component in self.case.components if component in justification.PRICED]

    def highest_prices(self) -> list[forms.BoundField]:
        return [self[f"highest_{component}"] for component in self._priced()]

    def terms(self) -> AdvanceTerms:
        case, outcome = self.case, self.cleaned_data["outcome"]
        if outcome == Outcome.NOT_ACCEPTED:
            return AdvanceTerms(outcome=outcome, **{name: getattr(case, name) for name in BIDS})
        bids = self.bids()
        for name in ("first_day", "last_day"):
            if not case.first_day <= bids[name] <= case.last_day:
                asked = f"{wording.day(case.first_day)} to {wording.day(case.last_day)}"
                self.add_error(name, f"Keep within the days that were explained, {asked}.")
        prices = {each: self.cleaned_data.get(f"highest_{each}") for each in bids["components"]}
        limited = {component: price for component, price in prices.items() if price is not None}
        return AdvanceTerms(outcome=outcome, highest_prices=limited, **bids)
