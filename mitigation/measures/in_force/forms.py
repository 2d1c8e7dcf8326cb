from typing import Any

from django import forms

from mitigation.accounts.models import MarketParty, User
from mitigation.core.forms import HourField
from mitigation.market.models import Resource
from mitigation.measures.in_force import register
from mitigation.measures.in_force.registry import SOURCES, Measure
from mitigation.rules.terms import LOAD_ZONES

ALL = [("", "All")]


class RegisterFilter(forms.Form):
    """An unknown party or resource is an error, so that it is never taken for one that no measure binds."""

    show = forms.ChoiceField(choices=[("", "In force or to come"), ("all", "Ended ones too")], required=False)
    kind = forms.ChoiceField(
        label="Measure",
        choices=lambda: [*ALL, *sorted((code, source.label) for code, source in SOURCES.items())],
        required=False,
    )
    party = forms.ModelChoiceField(
        MarketParty.objects.none(), label="Market Party", empty_label="All", required=False
    )
    resource = forms.ModelChoiceField(Resource.objects.none(), empty_label="All", required=False)
    zone = forms.ChoiceField(choices=[*ALL, *((zone, zone) for zone in LOAD_ZONES)], required=False)
    hour = HourField(label="In the hour beginning", required=False)

    def __init__(self, data: Any, user: User) -> None:
        super().__init__(data)
        self.user = user
        self.fields["party"].queryset = MarketParty.objects.visible_to(user)  # type: ignore[attr-defined]
        self.fields["resource"].queryset = Resource.objects.known_to(user)  # type: ignore[attr-defined]

    def measures(self) -> list[Measure]:
        given = dict(self.cleaned_data)
        return register.measures(self.user, with_ended=bool(given.pop("show")), **given)
