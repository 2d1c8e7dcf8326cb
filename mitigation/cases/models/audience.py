from typing import Self

from django.db import models

from mitigation.accounts.visibility import M, VisibleQuerySet


class Audience(models.TextChoices):
    """Each takes in the one before it."""

    ISO = "iso", "ISO only"
    MMU = "mmu", "ISO and MMU"
    PARTY = "party", "ISO, MMU and Market Party"


class AddressedQuerySet(VisibleQuerySet[M]):
    """Rows that carry an `audience`."""

    party_path = "case__party"

    def for_iso(self) -> Self:
        return self.all()

    def for_mmu(self) -> Self:
        return self.filter(audience__in=[Audience.MMU, Audience.PARTY])

    def for_parties(self, party_ids: list[int]) -> Self:
        return self.filter(audience=Audience.PARTY, **{f"{self.party_path}__in": party_ids})
