"""All that a penalty's months rest on. A penalty can run for years, so nothing is read again for each month."""

from datetime import date
from functools import cached_property

from capacity_audits.models.penalties import CapacityPenalty, MonthlyPenalty
from capacity_audits.models.prices import PriceEffect
from capacity_audits.penalties.overlaps import Overlap, overlaps_of
from capacity_audits.prices import auctions
from capacity_audits.prices.held import Held
from mitigation.accounts.dated import in_force
from mitigation.accounts.models import Affiliation
from mitigation.market.models import Ownership, Resource
from mitigation.rules.capacity_effect import months_from


class Sources(Held):
    """For the case's months through `last`. Make a new one after the data or the case has changed."""

    def __init__(self, case: CapacityPenalty, last: date) -> None:
        super().__init__(months_from(min(case.first_month, last), last))
        self.case = case
        self._effects: dict[date, PriceEffect] = {}

    def price_effect(self, month: date) -> PriceEffect:
        if month not in self._effects:
            resource, kw = self.case.audit.resource, self.case.withheld_in(month)
            self._effects[month] = auctions.price_effect(self, resource, kw, month)
        return self._effects[month]

    @cached_property
    def zones(self) -> list[str]:
        return [zone.value for zone in self.case.audit.zones]

    @cached_property
    def overlaps(self) -> list[Overlap]:
        return overlaps_of(self.case)

    def group(self, month: date) -> list[int]:
        """The party and its Affiliates, by id."""
        groups = {each.party_id: each.group for each in in_force(self._affiliations, month) if each.group}
        own = self.case.party_id
        return [party for party, group in groups.items() if group == groups.get(own)] or [own]

    def resources_bid(self, month: date) -> list[Resource]:
        group = self.group(month)
        bid = (each.resource for each in in_force(self._ownerships, month) if each.party_id in group)
        return sorted(bid, key=lambda resource: resource.name)

    def drafts(self, month: date) -> list[MonthlyPenalty]:
        """Every version in every case, in the order of drafting."""
        return [draft for draft in self._drafts if draft.month == month]

    @cached_property
    def _affiliations(self) -> list[Affiliation]:
        return list(Affiliation.objects.standing())

    @cached_property
    def _ownerships(self) -> list[Ownership]:
        parties = {party for month in self.months for party in self.group(month)}
        ever_bid = Ownership.objects.filter(party__in=parties).values("resource")
        return list(Ownership.objects.standing().filter(resource__in=ever_bid).select_related("resource"))

    @cached_property
    def _drafts(self) -> list[MonthlyPenalty]:
        drafts = MonthlyPenalty.objects.filter(month__in=self.months).defer("stored").order_by("pk")
        return list(drafts.select_related("case__audit__resource").prefetch_related("case__withholdings"))
