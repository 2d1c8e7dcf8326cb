"""What must be on the record before conduct is mitigated, and what keeps it from being."""

from typing import Self

from django.db import models

from mitigation.accounts.models import MarketParty
from mitigation.market.models import Resource
from mitigation.registers.models import EntryQuerySet, RegisterEntry
from mitigation.rules import justification, wording
from mitigation.rules.terms import Component, Market


class JustifiedBidQuerySet(EntryQuerySet["JustifiedBid"]):
    def for_parties(self, party_ids: list[int]) -> Self:
        return self.filter(party__in=party_ids)


class JustifiedBid(RegisterEntry):
    """Bids that the ISO accepts as competitive (23.3.3.1). They are still tested, but never mitigated."""

    party = models.ForeignKey(MarketParty, models.PROTECT, related_name="+")
    resource = models.ForeignKey(Resource, models.PROTECT, related_name="+")
    # Blank for both markets, and for every component.
    market = models.CharField(max_length=2, choices=Market.choices, blank=True)
    component = models.CharField(max_length=30, choices=Component.choices, blank=True)
    starts_at = models.DateTimeField()
    ends_at = models.DateTimeField()
    # In cents, for one component. An hour's bid that goes above it is not justified.
    highest_price = models.BigIntegerField(null=True, blank=True)

    objects = JustifiedBidQuerySet.as_manager()

    def __str__(self) -> str:
        return f"Bids of {self.resource} justified from {wording.moment(self.starts_at)}"

    @property
    def limit(self) -> str:
        return justification.limit_in_words(self.component, self.highest_price)


class ContactAttemptQuerySet(EntryQuerySet["ContactAttempt"]):
    pass


class ContactAttempt(RegisterEntry):
    """An effort to contact and consult a Market Party, whether or not it was answered (23.3.3.2.1)."""

    class Channel(models.TextChoices):
        CALL = "call", "Call"
        EMAIL = "email", "E-mail"
        LETTER = "letter", "Letter"
        MEETING = "meeting", "Meeting"
        PORTAL = "portal", "Portal"

    party = models.ForeignKey(MarketParty, models.PROTECT, related_name="+", verbose_name="Market Party")
    # Empty where it was about all of the party's resources.
    resource = models.ForeignKey(Resource, models.PROTECT, null=True, blank=True, related_name="+")
    attempted_at = models.DateTimeField()
    channel = models.CharField("how", max_length=10, choices=Channel)
    contact = models.CharField("who was contacted", max_length=200)
    was_reached = models.BooleanField("the Market Party answered", default=False)

    objects = ContactAttemptQuerySet.as_manager()

    def __str__(self) -> str:
        return f"{self.get_channel_display()} to {self.party}, {wording.moment(self.attempted_at)}"


class MethodConsultationQuerySet(EntryQuerySet["MethodConsultation"]):
    pass


class MethodConsultation(RegisterEntry):
    """The ISO's consultation with the MMU on a way of finding impact (23.3.2.2)."""

    class Method(models.TextChoices):
        PRICE_ESTIMATE = "price_estimate", "The price estimate"
        GUARANTEE_ESTIMATE = "guarantee_estimate", "The guarantee estimate"
        OTHER = "other", "Another model or method"

    method = models.CharField(max_length=20, choices=Method)
    consulted_on = models.DateField()

    objects = MethodConsultationQuerySet.as_manager()

    def __str__(self) -> str:
        return f"MMU consulted on {self.get_method_display().lower()}, {wording.day(self.consulted_on)}"


class CommissionOrderQuerySet(EntryQuerySet["CommissionOrder"]):
    pass


class CommissionOrder(RegisterEntry):
    """The Commission's authority to revise a period's prices with default bids (23.4.2.2.4)."""

    docket = models.CharField(max_length=50)
    issued_on = models.DateField()
    party = models.ForeignKey(MarketParty, models.PROTECT, related_name="+", verbose_name="Market Party")
    first_day = models.DateField()
    last_day = models.DateField()

    objects = CommissionOrderQuerySet.as_manager()

    def __str__(self) -> str:
        return f"Order in {self.docket} of {wording.day(self.issued_on)}"
