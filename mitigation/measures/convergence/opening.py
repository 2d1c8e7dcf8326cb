"""Opening a case from the monitor: the same for a Load Serving Entity and a virtual bidder."""

from datetime import date
from typing import Any, TypeVar

from django import forms

from mitigation.accounts.models import MarketParty, User
from mitigation.cases.services import steps
from mitigation.cases.states import ANALYSIS
from mitigation.core.forms import DayField, not_in_the_future
from mitigation.measures.convergence import monitor
from mitigation.measures.convergence.forms import check_period, under_the_tariff, usual_load_period
from mitigation.measures.models.convergence import DivergenceCase
from mitigation.rules import wording
from mitigation.rules.errors import Refusal
from mitigation.rules.terms import LOAD_ZONES

C = TypeVar("C", bound=DivergenceCase)


class OpenForm(forms.Form):
    party = forms.ModelChoiceField(MarketParty.objects.all(), label="Market Party")
    zones = forms.MultipleChoiceField(
        label="Load zones",
        choices=[(zone, zone) for zone in LOAD_ZONES],
        widget=forms.CheckboxSelectMultiple({"class": "compact"}),
    )
    first_day = DayField(label="First day examined")
    last_day = DayField(label="Last day examined", validators=[not_in_the_future, under_the_tariff])

    @classmethod
    def for_page(cls, request: Any) -> "OpenForm":
        """The monitor's links fill it in."""
        if request.method == "POST":
            return cls(request.POST)
        first, last = usual_load_period(monitor.latest_priced_day())
        linked = request.GET.dict() | {"zones": request.GET.getlist("zones")}
        return cls(initial={"first_day": first, "last_day": last} | linked)

    def clean(self) -> None:
        if not self.errors:
            check_period(self.cleaned_data["first_day"], self.cleaned_data["last_day"])


def require_each(zones: list[str], held: set[str], lack: str) -> None:
    if missing := [zone for zone in zones if zone not in held]:
        raise Refusal(f"{lack} in {wording.series(missing)} for this period.")


def open_case(
    model: type[C], by: User, party: MarketParty, zones: list[str], first_day: date, last_day: date
) -> C:
    """The caller holds a transaction, and records the first entry."""
    steps.lock_parties([party.pk])
    still_open: Any = model._default_manager.filter(party=party, closed_at=None)
    for other in still_open:
        if shared := [zone for zone in zones if zone in other.zones]:
            raise Refusal(f"Case {other} is already open for this party in {wording.series(shared)}.")
    priced = monitor.deviations_on(last_day).drop_nulls("mean_deviation")
    require_each(zones, set(priced["zone"]), "No hour has both a day-ahead and a real-time price")
    zones = [zone for zone in LOAD_ZONES if zone in zones]
    title = (
        f"{model.PRACTICE} in {wording.series(zones)}, {wording.day(first_day)} to {wording.day(last_day)}"
    )
    case = model(party=party, title=title, zones=zones, first_day=first_day, last_day=last_day, assignee=by)
    return steps.open_case(case, ANALYSIS)
