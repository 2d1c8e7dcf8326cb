"""Which rows a user may see. Every list, page, count, download and API route starts here."""

from typing import TYPE_CHECKING, Self, TypeVar

from django.db import models

from mitigation.accounts.roles import ISO, Role

if TYPE_CHECKING:
    from mitigation.accounts.models import User

M = TypeVar("M", bound=models.Model)


class VisibleQuerySet(models.QuerySet[M]):
    """Closed to everyone, until a subclass opens it to a role."""

    def visible_to(self, user: "User") -> Self:
        if not user.is_active:
            return self.none()
        if user.role in ISO:
            return self.for_iso()
        if user.role == Role.MMU:
            return self.for_mmu()
        if user.role == Role.PARTY:
            return self.for_parties(user.party_ids)
        return self.for_administrator()

    def for_iso(self) -> Self:
        return self.none()

    def for_mmu(self) -> Self:
        return self.none()

    def for_parties(self, party_ids: list[int]) -> Self:
        return self.none()

    def for_administrator(self) -> Self:
        return self.none()


class MonitoredQuerySet(VisibleQuerySet[M]):
    """Open to the ISO and the MMU."""

    def for_iso(self) -> Self:
        return self.all()

    def for_mmu(self) -> Self:
        return self.all()


class PartyQuerySet(MonitoredQuerySet[M]):
    """Open to the ISO, the MMU, and the Market Party in the row's `party`. Never to its Affiliates."""

    def for_parties(self, party_ids: list[int]) -> Self:
        return self.filter(party__in=party_ids)
