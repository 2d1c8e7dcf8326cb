"""A zone whose prices diverge, small enough to work out by hand.

WEST clears at $40 day-ahead and $50 in real time: $10, or 25%. Cedar schedules 60 of its 100 MWh an hour, and Elm
all of its 300. With a 10% allowance and a 25% premium Cedar pays 25% of $50 on 30 MWh: $375 an hour.

The clock stands at Wednesday 4 March 2026, so a measure decided then starts on Friday 6 March.
"""

from datetime import date

from mitigation.accounts.models import MarketParty
from mitigation.cases.demo import act
from mitigation.cases.services.steps import take_system_step
from mitigation.cases.transitions import ROUTE
from mitigation.measures.load_bids import services as load_bids
from mitigation.measures.models.load_bids import OperationalProblem
from mitigation.measures.virtual_limits import services as virtual_limits
from mitigation.measures.virtuals.demo import plant_virtuals
from mitigation.rules.market_time import hours_of
from tests.markets import USUAL, SmallMarket, at

CEDAR, ELM, FIR = "Cedar Electric (fictional)", "Elm Municipal (fictional)", "Fir Trading (fictional)"
EXAMINED, FIRST_DAY = date(2026, 3, 3), date(2026, 3, 6)
GROUNDS = {"reasons": "The pattern is sustained.", "iso_data": "Zonal LBMPs."}
FINDINGS = {"outcome": "impose", "divergence": "A quarter apart.", "contribution": "It moves with the gap."}
LOAD_FINDINGS = FINDINGS | {"purchases": "Two fifths of its load."}


class Zone(SmallMarket):
    def diverging(self, *days, rt=50):
        west = {"zones": ["WEST"]}
        return self.prices(*days, lbmp=40, markets=["DA"], **west).prices(
            *days, lbmp=rt, markets=["RT"], **west
        )

    def load(self, party, day, da, actual):
        for hour in hours_of(day):
            self.add(
                "lse_load", market_party=party, zone="A", hour_beginning=hour, da_mwh=da, actual_mwh=actual
            )
        return self

    def usual(self, *days):
        for day in days:
            self.diverging(day).load(CEDAR, day, 60, 100).load(ELM, day, 300, 300)
        return self

    def virtuals(self, party, day, hours, scheduled, bid="", side="supply"):
        plant_virtuals(self, party, "WEST", day, hours, side, scheduled, bid)
        return self

    def screenable(self, day):
        self.plant("1").add_bid("1", "DA", at(0, day), **USUAL)
        return self


def party(name):
    return MarketParty.objects.get(name=name)


def post_problem(by):
    text = {"title": "Unscheduled load in the west", "description": "Reserves ran short on four evenings."}
    return OperationalProblem.objects.create(**text, reason="The operators' own logs.", entered_by=by)


def open_load_case(by):
    return load_bids.open_case(by, party(CEDAR), ["WEST"], EXAMINED, EXAMINED)


def open_virtual_case(by):
    return virtual_limits.open_case(by, party(FIR), ["WEST"], EXAMINED, EXAMINED, "Why?", date(2026, 3, 11))


def review(case, analyst, mmu):
    """From a draft to the supervisor's desk."""
    act(case, "send-to-mmu", analyst)
    take_system_step(case, ROUTE)
    act(case, "recommend", mmu, recommendation="agree", comment="We checked the figures.")
    return act(case, "respond", analyst, response="Considered.")


def decide(case, analyst, mmu, supervisor, **terms):
    act(case, "draft", analyst, **GROUNDS, **terms)
    review(case, analyst, mmu)
    return act(case, "approve", supervisor).as_its_type()
