from typing import Any

from django import forms

from mitigation.core.forms import ProseField
from mitigation.measures.convergence import monitor
from mitigation.measures.convergence.period import PeriodFields
from mitigation.measures.convergence.publicity import names_nobody
from mitigation.measures.virtual_limits.forms import QuantityFields
from mitigation.rules.terms import LOAD_ZONES

PUBLIC = "It will be public. Name no company, and give no bid of one."


class ProposalForm(QuantityFields, PeriodFields):
    template_name = "measures/market_limits/proposal_form.html"

    finding = ProseField(
        label="Why limits on all are necessary to avoid substantial deviations of LBMPs",
        validators=[names_nobody],
        help_text=PUBLIC,
    )
    why_this_period = ProseField(
        label="Why no shorter period would avoid them, or keep the control area reliable",
        rows=2,
        validators=[names_nobody],
        help_text=PUBLIC,
    )

    def __init__(self, data: Any = None) -> None:
        super().__init__(data, initial={"conduct_on": monitor.latest_priced_day()})
        self.ask_about(LOAD_ZONES)
        self.fields["conduct_on"].label = "Last day of the deviations"
        self.fields["conduct_on"].required = self.fields["last_day"].required = True
        self.fields["last_day"].help_text = "The limits may last only as long as is necessary."

    def clean(self) -> None:
        if not self.errors:
            self.limits = self.quantities()

    def values(self) -> dict[str, Any]:
        words = {name: self.cleaned_data[name] for name in ("finding", "why_this_period")}
        return {"quantities": self.limits, "period": self.period(), **words}


class DropForm(forms.Form):
    reason = ProseField(label="Why it is dropped", rows=2, help_text="Only the ISO sees this.")


class RescindForm(forms.Form):
    reason = ProseField(
        label="Why the limits are no longer necessary", rows=2, validators=[names_nobody], help_text=PUBLIC
    )
