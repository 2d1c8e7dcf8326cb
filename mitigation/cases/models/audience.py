from typing import Self

from django.db import models

from mitigation.accounts.models import User
from mitigation.accounts.visibility import M, VisibleQuerySet


class Audience(models.TextChoices):
    """Each takes in the one before it."""

    ISO = "iso", "ISO only"
    MMU = "mmu", "ISO and MMU"
    PARTY = "party", "ISO, MMU and Market Party"

    @classmethod
    def of(cls, user: User) -> "Audience":
        """The narrowest audience that the user is in."""
        return cls.ISO if user.is_iso else cls.PARTY if user.is_party else cls.MMU

    def is_within(self, other: str) -> bool:
        order = list(Audience)
        return order.index(self) <= order.index(Audience(other))


class AddressedQuerySet(VisibleQuerySet[M]):
    """Rows that carry an `audience`."""

    party_path = "case__party"

    def for_audience(self, audience: Audience, party_id: int) -> Self:
        """What the outermost member of the audience reads."""
        if audience == Audience.PARTY:
            return self.for_parties([party_id])
        return self.for_mmu() if audience == Audience.MMU else self.for_iso()

    def for_iso(self) -> Self:
        return self.all()

    def for_mmu(self) -> Self:
        return self.filter(audience__in=[Audience.MMU, Audience.PARTY])

    def for_parties(self, party_ids: list[int]) -> Self:
        return self.filter(audience=Audience.PARTY, **{f"{self.party_path}__in": party_ids})
