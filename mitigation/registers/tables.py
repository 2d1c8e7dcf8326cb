from typing import Any

import django_tables2 as tables
from django.template.loader import render_to_string


class EntryTable(tables.Table):
    """Subclasses add the columns that come before these."""

    reason = tables.Column(orderable=False)
    entered_at = tables.Column("Entered")
    # Set by the view.
    register: Any

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, sequence=("...", "reason", "entered_at"), **kwargs)

    def before_render(self, request: Any) -> None:
        if request.user.is_party and not self.register.parties_write:
            self.columns.hide("reason")

    def render_entered_at(self, record: Any) -> str:
        user = self.request.user
        context = {
            "entry": record,
            "register": self.register,
            "shows_reasons": not user.is_party or self.register.parties_write,
            "shows_case": not user.is_party or (record.case and record.case.party_id in user.party_ids),
            "can_withdraw": user.role in self.register.writers and not record.obstacle_to_withdrawal(),
        }
        return render_to_string("registers/entered.html", context)
