"""A revocation stays with its resource, and the seller must tell the new party (23.4.7.3.1.4)."""

from typing import Any

from django import forms
from django.db import transaction

from mitigation.accounts.models import User
from mitigation.core.forms import DayField, not_in_the_future
from mitigation.market.forms import OwnershipForm
from mitigation.market.models import Ownership, Resource
from mitigation.measures.bid_changes import binding, revoking
from mitigation.measures.models.bid_changes import Revocation
from mitigation.rules import wording


class ToldForm(forms.Form):
    told_on = DayField(label="Day on which the seller told the new party", validators=[not_in_the_future])
    how = forms.CharField(label="How it was told", max_length=200, help_text="Both parties can read this.")


def untold(revocation: Revocation, user: User) -> list[binding.Transfer]:
    """Those that the user can put on the record."""
    return [
        transfer
        for transfer in binding.transfers(revocation)
        if not transfer.notice and (user.is_iso or transfer.seller.pk in user.party_ids)
    ]


class TransferNoticeForm(ToldForm):
    transfer = forms.ChoiceField(widget=forms.RadioSelect)
    field_order = ["transfer"]

    def __init__(self, data: Any, revocation: Revocation, user: User) -> None:
        super().__init__(data)
        self.revocation, self.user = revocation, user
        self.transfers = {transfer.day.isoformat(): transfer for transfer in untold(revocation, user)}
        choices = [(day, f"From {wording.day(transfer.day)}") for day, transfer in self.transfers.items()]
        self.fields["transfer"].choices = choices  # type: ignore[attr-defined]
        self.initial["transfer"] = next(iter(self.transfers), None)

    def save(self) -> None:
        given = self.cleaned_data
        new_party = self.transfers[given["transfer"]].new_party
        revoking.record_transfer_notice(self.revocation, new_party, self.user, given["told_on"], given["how"])


def transfer_form(resource: Resource) -> type[OwnershipForm] | None:
    revocations = [revocation for revocation in revoking.unended() if revocation.resource_id == resource.pk]
    if not revocations:
        return None
    until = max((revocation.end for revocation in revocations), key=lambda end: end.at).when
    noticed = min(revocation.notice_on for revocation in revocations)

    class RevokedTransferForm(ToldForm, OwnershipForm):
        def __init__(self, *args: Any, **kwargs: Any) -> None:
            super().__init__(*args, **kwargs)
            self.fields["told_on"].required = self.fields["how"].required = False
            self.fields["told_on"].help_text = (
                f"Real-time bid increases for {resource} are revoked until {until}. For a transfer after "
                f"{wording.day(noticed)}, the seller must tell the new party that, and for how long (Section "
                "23.4.7.3.1.4). If it has not, leave this empty: the notice then shows as owed. The ISO’s own notice "
                "goes to the new party in either case."
            )

        def clean(self) -> None:
            given = {name for name in ToldForm.base_fields if self.data.get(name, "").strip()}
            for name in ToldForm.base_fields.keys() - given if given else ():
                self.add_error(name, "Give both the day and the means, or neither.")
            if given and (day := self.cleaned_data.get("effective_from")) and day <= noticed:
                self.add_error(
                    "told_on",
                    f"The transfer took effect before the ISO’s notice of {wording.day(noticed)}, so the seller "
                    "owes no notice and none is recorded. Leave the day and the means empty.",
                )

        @transaction.atomic
        def enter(self, subject: object, by: User) -> Ownership:
            told = {name: self.cleaned_data.pop(name) for name in ToldForm.base_fields}
            entry = super().enter(subject, by)
            assert isinstance(entry, Ownership)
            for revocation in revocations if told["told_on"] else ():
                if any(transfer.new_party == entry.party for transfer in untold(revocation, by)):
                    revoking.record_transfer_notice(revocation, entry.party, by, **told)
            return entry

    return RevokedTransferForm
