"""The small market, with the results of the ISO's own runs."""

from datetime import timedelta

from django.utils import timezone

from mitigation.accounts.models import MarketParty
from mitigation.market.models import Resource
from mitigation.screens.models import AgreedLevel, MethodConsultation
from mitigation.screens.services import safeguards
from mitigation.screens.services.runs import screen_day
from tests.markets import ALDER, DAY, HISTORY, RAISED, USUAL, SmallMarket, at

AREA = "In-City"


class ImpactMarket(SmallMarket):
    def usual(self, resource_id, party=ALDER, **columns):
        """Two days of history, and a day that it runs as usual."""
        return self.plant(resource_id, party, **columns).runs_as_usual(resource_id, *HISTORY, DAY)

    def bids(self, resource_id, market, hours, **bid):
        for hour in hours:
            self.add_bid(resource_id, market, at(hour), **USUAL | bid)
        return self

    def sensitivity(self, resource_id, market, hours, as_bid, at_reference, **columns):
        row = {"resource_id": resource_id, "market": market, "model": "scuc" if market == "DA" else "rtc"}
        for hour in hours:
            prices = {"price_as_bid": as_bid, "price_at_reference": at_reference}
            self.add("sensitivities", hour_beginning=at(hour), **row, **prices, **columns)
        return self

    def settled(self, resource_id, market, as_bid, at_reference, **columns):
        figures = {"guarantee_as_bid": as_bid, "guarantee_at_reference": at_reference}
        self.add(
            "guarantee_settlements",
            resource_id=resource_id,
            market=market,
            market_day=DAY,
            **figures,
            **columns,
        )
        return self

    def constrained(self, market, hours):
        """The formula threshold is $10."""
        figures = {"average_price": 50, "constrained_hours": 876}
        self.add("area_thresholds", area=AREA, market=market, effective_from=HISTORY[0], **figures)
        for hour in hours:
            self.add(
                "constraints", area=AREA, market=market, start=at(hour), end=at(hour + 1), shadow_price=1
            )
        return self

    def screened(self):
        self.import_all()
        return screen_day(DAY)


def market(lbmp=50):
    """At $50 a plant that bids as usual needs no guarantee."""
    return ImpactMarket().prices(*HISTORY).prices(DAY, lbmp=lbmp)


def withholding(which="RT", **columns):
    """A's energy bid fails at 08:00 and 09:00, and takes the price from $50 to $200."""
    raised = market().usual("A", **columns).bids("A", which, [8, 9], curve=RAISED["curve"])
    return raised.sensitivity("A", which, [8, 9], 200, 50)


def found(run, kind, **columns):
    return run.findings.filter(kind=kind, **columns)


def consult_mmu(by):
    return MethodConsultation.objects.create(
        method="price_estimate", consulted_on=DAY, reason="No objection", entered_by=by
    )


def attempt(by, party=ALDER, days_ago=0, **terms):
    when = timezone.now() - timedelta(days=days_ago)
    return safeguards.log_attempt(
        MarketParty.objects.get(name=party), when, "call", "Desk", "Rang", by, **terms
    )


def justify(by, resource_id="A", hours=(8, 10), **terms):
    resource = Resource.objects.get(pk=resource_id)
    return safeguards.justify(resource, at(hours[0]), at(hours[1]), "Burned oil", by, **terms)


def agree_level(by, dollars, component="energy"):
    """An overriding level for A."""
    dates = {"first_day": DAY, "agreed_on": HISTORY[0]}
    AgreedLevel.objects.create(
        resource_id="A", component=component, amount=dollars * 100, overriding=True, entered_by=by, **dates
    )
