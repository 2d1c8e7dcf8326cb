"""How and when a request reached the ISO."""

from typing import Any

from django import forms

from mitigation.cases.forms.base import OnceForm
from mitigation.cases.models import Channel
from mitigation.core.arrival import arrived_at
from mitigation.core.forms import MomentField, not_in_the_future


class ArrivalForm(OnceForm):
    """An analyst says so for a letter or e-mail. A Market Party's own request arrives through the portal, now."""

    channel = forms.ChoiceField(
        label="It came by", choices=[choice for choice in Channel.choices if choice[0] != Channel.PORTAL]
    )
    received_at = MomentField(
        label="Received at (Eastern)",
        help_text="When it reached the ISO, not when you enter it.",
        validators=[not_in_the_future],
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._by_portal = {"received_at": arrived_at(), "channel": Channel.PORTAL}
        if not self.user.is_iso:
            del self.fields["channel"], self.fields["received_at"]

    def arrival(self) -> dict[str, Any]:
        return {name: self.cleaned_data.get(name, own) for name, own in self._by_portal.items()}
