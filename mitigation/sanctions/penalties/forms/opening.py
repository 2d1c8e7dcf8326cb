from typing import Any

from django import forms
from django.db import transaction

from mitigation.accounts.models import MarketParty, User
from mitigation.cases.models import Case
from mitigation.core.forms import DayField, ProseField, not_in_the_future
from mitigation.rules.market_time import days_from
from mitigation.rules.penalty_grounds import BASE_FORMULAS, Ground, formula_for
from mitigation.rules.terms import Market
from mitigation.rules.virtual_penalty import Side
from mitigation.sanctions.models.penalties import PenaltyCase
from mitigation.sanctions.penalties.opening import ground_of, open_case
from mitigation.sanctions.penalties.worksheet import Entered
from mitigation.screens.models import Finding

CHOOSE = [("", "Choose")]
MOST_DAYS = 31


class OpenForm(forms.Form):
    """With a finding, it asks only for what the finding does not say."""

    party = forms.ModelChoiceField(MarketParty.objects.all(), label="Market Party", empty_label="Choose")
    ground = forms.ChoiceField(choices=CHOOSE + Ground.choices())
    market = forms.ChoiceField(choices=CHOOSE + Market.choices())
    market_day = DayField(validators=[not_in_the_future])
    last_day = DayField(
        label="Through",
        required=False,
        validators=[not_in_the_future],
        help_text="For conduct that went on. Each day gets its own case.",
    )
    is_one_instance = forms.BooleanField(
        label="These days were one act, such as one outage",
        required=False,
        help_text="They then count as one instance toward multipliers. Otherwise each day is one.",
    )
    side = forms.ChoiceField(
        choices=CHOOSE + Side.choices(), required=False, help_text="Only for a virtual position."
    )
    origin = forms.CharField(
        label="Case that led to it", required=False, help_text="The number of a consultation or measure."
    )
    reason = ProseField(label="Why a penalty is considered", help_text="The Market Party does not see this.")

    def __init__(self, data: Any, *, user: User, finding: Finding | None = None, **kwargs: Any) -> None:
        super().__init__(data, **kwargs)
        self.user = user
        self.known: dict[str, Any] = {}
        if finding:
            self.known = {"finding": finding, "party": finding.party, "market": finding.market}
            self.known |= {"market_day": finding.run.market_day, "last_day": None, "side": "", "origin": None}
            self.known["is_one_instance"] = False
            if ground := ground_of(finding):
                self.known["ground"] = ground
            else:
                offered = [each for each in Ground.choices() if each[0] != Ground.REVOCATION]
                self.fields["ground"].choices = CHOOSE + offered  # type: ignore[attr-defined]
        for name in self.known:
            self.fields.pop(name, None)

    def clean_origin(self) -> Case | None:
        number = self.cleaned_data["origin"].strip()
        found = Case.objects.visible_to(self.user).filter(number__iexact=number).first()
        if number and found is None:
            raise forms.ValidationError(f"There is no case {number}.")
        return found

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data | self.known
        if self.errors:
            return given
        if given["ground"] != Ground.REVOCATION:
            given["side"] = ""
        elif not given["side"]:
            self.add_error("side", "Say whether the position was Virtual Load or Virtual Supply.")
        if given["last_day"] and not 0 <= (given["last_day"] - given["market_day"]).days < MOST_DAYS:
            self.add_error(
                "last_day", f"Give a period of 1 to {MOST_DAYS} days, starting with the market day."
            )
        if given["is_one_instance"] and not given["last_day"]:
            self.add_error("last_day", "Give the last day of the act.")
        if (
            given["is_one_instance"]
            and formula_for(Ground(given["ground"]), given["market"]) not in BASE_FORMULAS
        ):
            self.add_error(
                "is_one_instance", "This ground’s penalty does not count instances (Section 23.4.3.4)."
            )
        if given["origin"] and given["origin"].party != given["party"]:
            self.add_error("origin", f"Case {given['origin']} is another Market Party’s.")
        return given

    @transaction.atomic
    def open(self) -> list[PenaltyCase]:
        """A case for each day, or none if any is refused."""
        given = dict(self.cleaned_data)
        reason, first, last = given.pop("reason"), given.pop("market_day"), given.pop("last_day")
        later = Entered(began_on=first if given.pop("is_one_instance") else None)
        return [
            open_case(PenaltyCase(**given, market_day=day), self.user, reason, later if day > first else None)
            for day in days_from(first, last or first)
        ]
