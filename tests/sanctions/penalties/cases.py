"""Penalty cases on the small market, worked by their services."""

from datetime import timedelta

from mitigation.accounts.models import MarketParty
from mitigation.cases.demo import act
from mitigation.jobs.runner import run_waiting
from mitigation.sanctions.models.penalties import EarlierInstance, PenaltyCase
from mitigation.sanctions.penalties.opening import open_case
from tests.markets import ALDER, DAY, at
from tests.screens.impact.market import market


def withheld(**sensitivity):
    """A reports 20 MW out at 08:00 and 09:00, unverified. At $50, that is a base penalty of $2,000."""
    files = market().usual("A")
    files.add("outages", resource_id="A", outage_type="forced", start=at(8), end=at(10), unavailable_mw=20)
    files.schedule("A", "RT", at(8), 10).schedule("A", "RT", at(9), 10)
    return files.sensitivity("A", "RT", [8], 200, 50, conduct="physical_withholding", **sensitivity)


def opened(by, ground, party=ALDER, market="RT", day=DAY, **fields):
    party = MarketParty.objects.get(name=party)
    case = open_case(
        PenaltyCase(party=party, ground=ground, market=market, market_day=day, **fields), by, "Why"
    )
    run_waiting()
    return case


def step(case, name, by, files=None, **typed):
    case = act(case, name, by, files, **{"reason": "Checked"} | typed)
    run_waiting()
    return case


def override(case, by, hours, subject="A", **figures):
    hours = [hour if hour == "day" else at(hour, case.market_day).isoformat() for hour in hours]
    return step(case, "override", by, subject=subject, hours=hours, **figures)


def by_hand(by, party=ALDER, subject="A", day=DAY, ground="other_information", hours=(8,)):
    """10 MW in each hour, at a price or congestion of $100."""
    case = opened(by, ground, party, day=day)
    return override(case, by, hours, subject, mw="10", lbmp="100", congestion="100", impact="1")


def propose(case, by, **typed):
    return step(case, "propose", by, reasons="The record shows it.", **typed)


def impose(case, analyst, supervisor):
    return step(propose(case, analyst), "approve", supervisor)


def earlier(by, days_before, party=ALDER, ground="other_information", market="RT"):
    party, day = MarketParty.objects.get(name=party), DAY - timedelta(days=days_before)
    return EarlierInstance.objects.create(
        party=party, ground=ground, market=market, market_day=day, entered_by=by
    )


def result_of(case):
    return case.calculation.result
