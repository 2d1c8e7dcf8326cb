"""A generator and a battery whose real-time bids can be changed, and their cases.

The generator's levels are $30 from 10 to 20 MW and $40 to 30 MW. The battery's level to withdraw is $20.
"""

from datetime import date

from mitigation.cases.demo import act
from mitigation.jobs.runner import run_waiting
from mitigation.measures.bid_changes import services
from mitigation.measures.virtuals.demo import plant_virtuals
from mitigation.rules.market_time import hours_of
from mitigation.screens.services.runs import screen_day
from tests.markets import ALDER, DAY, HISTORY, USUAL, SmallMarket, at
from tests.people import make_party_user

AFFILIATE, GROUP = "Aspen Trading (fictional)", "Alder Group (fictional)"
STORING = [(-20, 20), (20, 45)]
HOURS = (8, 9)


class ChangedBids(SmallMarket):
    def listed(self):
        self.plant("G", affiliate_group=GROUP)
        self.plant("B", capability_mw=20, withdrawal_eligible="yes", affiliate_group=GROUP)
        self.plant("A", AFFILIATE, affiliate_group=GROUP)
        for hour in (hour for day in HISTORY for hour in hours_of(day)):
            for market in ("DA", "RT"):
                self.add_bid("B", market, hour, STORING)
                self.schedule("B", market, hour, -20)
        return self.prices(*HISTORY).runs_as_usual("G", *HISTORY)

    def priced(self, real_time, day=DAY):
        """$20 day-ahead, in every zone."""
        return self.prices(day, markets=["DA"]).prices(day, lbmp=real_time, markets=["RT"])

    def raised(self, price=175, day=DAY, mw=30):
        for hour in HOURS:
            self.add_bid("G", "DA", at(hour, day), **USUAL)
            self.add_bid("G", "RT", at(hour, day), [(20, 30), (30, price)], USUAL["min_gen"])
            self.schedule("G", "DA", at(hour, day), mw)
        return self

    def lowered(self, price=-60, day=DAY):
        for hour in HOURS:
            self.add_bid("B", "DA", at(hour, day), STORING)
            self.add_bid("B", "RT", at(hour, day), [(-20, price), (20, 45)])
            self.schedule("B", "DA", at(hour, day), -20)
        return self

    def virtual(self, side, mw=50, party=ALDER, zone="N.Y.C.", day=DAY, hours=HOURS, bid=""):
        plant_virtuals(self, party, zone, day, hours, side, mw, bid)
        return self

    def screened(self, day=DAY):
        self.import_all()
        return screen_day(day)


def raised_with_load():
    """50 MW gain $30 for two hours: a penalty of $3,000."""
    return ChangedBids().listed().priced(50).raised().virtual("load")


def lowered_with_supply():
    """50 MW gain $15 for two hours: a penalty of $1,500."""
    return ChangedBids().listed().priced(5).lowered().virtual("supply")


def finding_in(run):
    return run.findings.get(kind__in=["raised_bids", "lowered_bids"])


def opened(run, analyst, wanted_by=date(2026, 3, 4)):
    finding = finding_in(run)
    if not finding.party.users.exists():
        make_party_user(finding.party.name)
    return services.open_case(finding, analyst, "Why did the bids change?", wanted_by)


def to_approval(case, analyst, mmu, **draft):
    act(case, "draft", analyst, reasons="No cost explains it.", iso_data="The gas index.", **draft)
    act(case, "send-to-mmu", analyst)
    run_waiting()
    act(case, "recommend", mmu, recommendation="agree", comment="Checked.")
    return act(case, "respond", analyst, response="Considered.")
