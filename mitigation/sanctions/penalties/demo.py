"""Two penalties that were imposed, one that awaits approval, and one whose worksheet is still open."""

from datetime import date, datetime, time, timedelta
from functools import partial
from typing import Any

from mitigation.accounts.demo import Staff, user_for
from mitigation.accounts.models import MarketParty, User
from mitigation.cases.demo import Story, act, attachment
from mitigation.market.demo import fleet
from mitigation.market.demo.files import MarketFiles
from mitigation.market.demo.market import CallOut, FictionalMarket
from mitigation.registers.services import withdraw
from mitigation.rules.impact_frames import Conduct
from mitigation.rules.market_time import EASTERN, hours_of
from mitigation.rules.penalty_grounds import Ground
from mitigation.rules.terms import Market
from mitigation.sanctions.models.penalties import EarlierInstance, PenaltyCase
from mitigation.sanctions.penalties.forms.opening import OpenForm
from mitigation.sanctions.penalties.opening import open_case
from mitigation.screens.demo.output.scenes import RIDGE_1, VALLEY_1, Unit
from mitigation.screens.demo.postings import POSTING_LAG
from mitigation.screens.models.levels import FuelSubmission, FuelType
from mitigation.screens.services.runs import latest_run

FOXGLOVE = fleet.Plant("900403", "Foxglove Steam", fleet.STILLWELL, "CAPITL", 50, 20, 20, fleet.UPSTATE_GAS)
# In business days before today. The fuel penalty is for a day that the postings' scenes screen.
INFORMATION_IMPOSED, FUEL_SCREENED, FUEL_IMPOSED = 45, 13, 11


def add_to(story: Story, market: FictionalMarket, staff: Staff) -> None:
    _other_information(story, market, staff)
    _fuel(story, market, staff)
    _yesterday(story, market, staff)


def case_on(ground: Ground) -> PenaltyCase:
    return PenaltyCase.objects.filter(ground=ground).earliest("pk")


def _open(party: str, ground: Ground, day: date, by: User, reason: str) -> PenaltyCase:
    named = MarketParty.objects.get(name=party)
    return open_case(PenaltyCase(party=named, ground=ground, market=Market.RT, market_day=day), by, reason)


def _impose(ground: Ground, staff: Staff, reasons: str) -> None:
    case = case_on(ground)
    act(case, "propose", staff.analyst, reasons=reasons, cited_events=case.events.filter(is_data=True))
    act(case, "comment", staff.mmu, text="The figures agree with the MMU's own.")
    act(case, "approve", staff.supervisor)


def _other_information(story: Story, market: FictionalMarket, staff: Staff) -> None:
    """Its multiplier is 2, until one of the two earlier instances is withdrawn."""
    ground, day = Ground.OTHER_INFORMATION, story.business_days_ago(INFORMATION_IMPOSED + 5)

    def open_it() -> None:
        market.import_through(day, staff.analyst)
        for party, days_before in ((fleet.HARBORLIGHT, 200), (fleet.HARBORLIGHT_UPSTATE, 120)):
            EarlierInstance.objects.create(
                party=MarketParty.objects.get(name=party),
                ground=ground,
                market=Market.RT,
                market_day=day - timedelta(days=days_before),
                reason="From the penalty notice in the paper file.",
                entered_by=staff.analyst,
            )
        _open(
            fleet.HARBORLIGHT,
            ground,
            day,
            staff.analyst,
            "The heat rate on file is well above the tested one.",
        )

    def add_hours() -> None:
        hours = [hour.isoformat() for hour in hours_of(day)[14:18]]
        rows: dict[str, Any] = {"subject": fleet.QUAYSIDE_2.id, "hours": hours, "mw": "48", "impact": "1"}
        act(
            case_on(ground),
            "override",
            staff.analyst,
            reason="From the RTC rerun at the tested heat rate.",
            **rows,
        )

    def withdraw_one() -> None:
        instance = EarlierInstance.objects.filter(ground=ground).earliest("market_day")
        withdraw(instance, staff.analyst, "The file shows that this penalty was set aside in arbitration.")

    reasons = "The heat rate that was submitted raised the reference level, and the prices that were paid."
    story.ago(INFORMATION_IMPOSED, "10:00", open_it)
    story.ago(INFORMATION_IMPOSED, "10:10", add_hours)
    story.ago(INFORMATION_IMPOSED, "14:00", partial(_impose, ground, staff, reasons))
    story.ago(1, "15:00", withdraw_one)


def _fuel(story: Story, market: FictionalMarket, staff: Staff) -> None:
    """It says that it will burn oil, bids accordingly when called out, and burns gas."""
    day = story.business_days_ago(FUEL_SCREENED) - POSTING_LAG
    market.plants.append(FOXGLOVE)
    market.bids_from[FOXGLOVE] = day - timedelta(days=6)
    market.call_outs[day].append(CallOut(FOXGLOVE, range(6, 10), 5.4))

    def submit() -> None:
        party = MarketParty.objects.get(name=FOXGLOVE.party)
        FuelSubmission.objects.create(
            resource_id=FOXGLOVE.id,
            party=party,
            first_day=day,
            last_day=day,
            fuel_type=FuelType.DISTILLATE,
            price="15.80",
            reason="Gas may be curtailed, so it expects to burn oil.",
            entered_by=user_for(party),
        )

    def consult() -> None:
        reason = "The pipeline's meter shows gas flowing on a day for which oil was submitted."
        act(_open(FOXGLOVE.party, Ground.FUEL, day, staff.analyst, reason), "consult", staff.analyst)

    def state_costs() -> None:
        case, invoice = (
            case_on(Ground.FUEL),
            attachment("gas invoice.txt", "Gas at $3.05 per MMBtu (fictional)."),
        )
        answer = "Gas was not curtailed after all, and the submission was not corrected."
        act(case, "answer", user_for(case.party), invoice, status="provided", text=answer)
        actual: dict[str, Any] = {"resource": FOXGLOVE.id, "fuel_type": FuelType.GAS, "fuel_price": "3.05"}
        act(case, "state-costs", staff.analyst, reason="The gas invoice that the party sent.", **actual)

    reasons = (
        "Oil was submitted and gas was burned. The level that this gave let the bids raise the guarantee."
    )
    story.on(day - timedelta(days=1), "11:00", submit)
    story.ago(FUEL_SCREENED, "13:00", consult)
    story.ago(FUEL_IMPOSED, "10:00", state_costs)
    story.ago(FUEL_IMPOSED, "14:00", partial(_impose, Ground.FUEL, staff, reasons))


def _yesterday(story: Story, market: FictionalMarket, staff: Staff) -> None:
    day = story.today - timedelta(days=1)
    found = {
        Conduct.PHYSICAL_WITHHOLDING: (RIDGE_1, 4, 20, 6),
        Conduct.UNECONOMIC_PRODUCTION: (VALLEY_1, 4, 150, 30),
    }

    def plant(files: MarketFiles) -> None:
        for conduct, (unit, hour, as_bid, at_reference) in found.items():
            files.add(
                "sensitivities",
                resource_id=unit.id,
                market=Market.RT,
                hour_beginning=datetime.combine(day, time(hour), EASTERN),
                model="rtc",
                price_as_bid=as_bid,
                price_at_reference=at_reference,
                conduct=conduct,
            )

    def open_from(conduct: Conduct, unit: Unit) -> None:
        finding = latest_run(day).findings.get(kind=conduct, resource=unit.id, market=Market.RT)
        form = OpenForm({"reason": "The RTC rerun shows an impact."}, user=staff.analyst, finding=finding)
        form.full_clean()
        form.open()

    def propose() -> None:
        reasons = "The outages that were reported are not borne out by the plants' logs."
        act(case_on(Ground.PHYSICAL_WITHHOLDING), "propose", staff.analyst, reasons=reasons)

    market.planted[day].append(plant)
    for conduct, (unit, *_) in found.items():
        story.on(story.today, "06:55", partial(open_from, conduct, unit))
    story.on(story.today, "06:57", propose)
