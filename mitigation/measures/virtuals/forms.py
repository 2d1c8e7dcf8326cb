from datetime import timedelta
from typing import Any

from django import forms
from django.utils import timezone

from mitigation.accounts.models import MarketParty, User
from mitigation.core.forms import DayField
from mitigation.measures.virtuals import positions
from mitigation.rules.terms import LOAD_ZONES

USUAL_DAYS, MOST_DAYS = 28, 366


class PositionFilter(forms.Form):
    first_day = DayField(label="From")
    last_day = DayField(label="Through")
    party = forms.ModelChoiceField(
        MarketParty.objects.none(), label="Market Party", empty_label="All", required=False
    )
    zone = forms.ChoiceField(choices=[("", "All"), *((zone, zone) for zone in LOAD_ZONES)], required=False)
    by = forms.ChoiceField(label="Show", choices=[("", "The period"), ("hour", "Each hour")], required=False)

    def __init__(self, data: Any, user: User) -> None:
        last = positions.latest_day() or timezone.localdate()
        usual = {"first_day": last - timedelta(days=USUAL_DAYS - 1), "last_day": last}
        super().__init__(usual | {name: value for name, value in data.items() if value}, initial=usual)
        self.user = user
        self.fields["party"].queryset = MarketParty.objects.visible_to(user)  # type: ignore[attr-defined]

    def clean(self) -> None:
        if self.errors:
            return
        given = self.cleaned_data
        days = (given["last_day"] - given["first_day"]).days + 1
        if days < 1:
            self.add_error("last_day", "The last day is before the first.")
        elif days > MOST_DAYS:
            self.add_error("last_day", f"Choose at most {MOST_DAYS} days.")
        if given["by"] and not given["party"]:
            self.add_error("party", "Choose a Market Party to see each hour.")

    def rows(self) -> list[positions.ZonalPosition]:
        given = self.cleaned_data
        return positions.positions(
            self.user,
            given["first_day"],
            given["last_day"],
            given["party"],
            given["zone"],
            by_hour=bool(given["by"]),
        )
