from typing import Any

from django import forms
from django.utils import timezone

from mitigation.core.forms import DayField, HourField, ProseField
from mitigation.market.coverage import next_open_hour
from mitigation.rules import wording
from mitigation.screens.default_bids import obstacles
from mitigation.screens.models import CommissionOrder, DefaultBid, Finding


class ImposeForm(forms.Form):
    manner = forms.ChoiceField(
        label="The default bid is",
        choices=DefaultBid.Manner.choices,
        initial=DefaultBid.Manner.SUBSTITUTED,
        widget=forms.RadioSelect,
    )
    starts_at = HourField(label="From (Eastern)")
    last_day = DayField()
    order = forms.ModelChoiceField(
        CommissionOrder.objects.none(),
        label="Order of the Commission",
        required=False,
        help_text="Needed only to start in hours whose prices have been set.",
    )
    reason = ProseField(help_text="The MMU can read this. The Market Party cannot.")

    def __init__(self, data: Any, finding: Finding) -> None:
        limit, start = obstacles.latest_last_day(finding), next_open_hour(finding.market)
        # Then only hours already priced are left, and there is no start to suggest.
        self.ended_on = limit if limit < timezone.localdate(start) else None
        super().__init__(data, initial={"starts_at": None if self.ended_on else start, "last_day": limit})
        self.fields["last_day"].help_text = f"No later than {wording.day(limit)} (Section 23.4.8)."
        orders = CommissionOrder.objects.standing().filter(party=finding.party_id)
        self.fields["order"].queryset = orders  # type: ignore[attr-defined]


class EndForm(forms.Form):
    reason = ProseField(
        label="Why it ends early", help_text="The MMU can read this. The Market Party cannot."
    )


class CorrectionForm(forms.Form):
    day = DayField(label="Market day")
    reason = ProseField(label="Why the default bid was wrong", help_text="The Market Party reads this.")
