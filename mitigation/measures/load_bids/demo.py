"""One measure in force, with a day to bill and a waiver to answer, and one case to draft."""

from datetime import datetime, time, timedelta

from mitigation.accounts.demo import Staff
from mitigation.accounts.models import MarketParty, User
from mitigation.cases.demo import Story, act, decide
from mitigation.market.demo.market import FictionalMarket
from mitigation.measures.convergence.deciding import Outcome
from mitigation.measures.convergence.demo import DECIDED_DAYS_AGO, PEAK, SHORT_ZONE, last_day_held
from mitigation.measures.convergence.demo.entities import FIVE_BRIDGES, LAMPLIGHTER, PORTAL_USER
from mitigation.measures.convergence.forms import usual_load_period
from mitigation.measures.load_bids import services, settling
from mitigation.measures.models.load_bids import LoadBidCase, OperationalProblem
from mitigation.sanctions.billing.payments import pay
from mitigation.sanctions.funds.distribution import distribute


def add_to(story: Story, market: FictionalMarket, staff: Staff) -> None:
    def open_case(party: str) -> None:
        period = usual_load_period(last_day_held(market))
        services.open_case(staff.analyst, MarketParty.objects.get(name=party), [SHORT_ZONE], *period)

    def case() -> LoadBidCase:
        return LoadBidCase.objects.get(party__name=LAMPLIGHTER)

    def post_and_open() -> None:
        OperationalProblem.objects.create(
            title="Unscheduled load in the Dunwoodie zone",
            description="For several weeks, evening load in the zone has run well above what was scheduled "
            "day-ahead. On six evenings the ISO had to commit further generators out of merit to meet it.",
            reason="The operators' logs of supplemental commitments match the hours of unscheduled load.",
            entered_by=staff.analyst,
        )
        open_case(LAMPLIGHTER)

    def bill() -> None:
        act(case(), "settle", staff.analyst)
        day, settlement = next(iter(settling.to_sanction(case()).items()))
        act(case(), "sanction", staff.analyst, days=[f"{day}:{settlement.premium}"])

    def rebate() -> None:
        invoice = case().assessments.get().invoice
        pay(invoice, amount=invoice.amount, received_on=story.today, reference="Wire 40417", by=staff.analyst)
        distribute([invoice], by=staff.analyst)

    def ask_for_waiver() -> None:
        midnight = datetime.combine(story.today - timedelta(days=1), time())
        act(
            case(),
            "ask-for-waiver",
            User.objects.get(name=PORTAL_USER),
            starts_at=midnight.replace(hour=PEAK.start),
            ends_at=midnight.replace(hour=PEAK.stop),
            conditions="A feeder fault moved a neighbor's customers onto our meters for the evening.",
        )

    story.ago(DECIDED_DAYS_AGO, "10:00", post_and_open)
    decide(
        story,
        staff,
        case,
        story.business_days_ago(DECIDED_DAYS_AGO),
        "11:00",
        "Our own figures for the zone agree.",
        outcome=Outcome.IMPOSE,
        divergence="Real-time prices have run about a fifth above day-ahead prices for four weeks.",
        purchases="It left over a quarter of its load to real time, and nearly half at the peak.",
        contribution="The deviation is widest in the hours in which it bought most in real time.",
        reasons="The shortfall is too large and too regular to be an error of forecasting.",
        iso_data="Zonal LBMPs and metered load for the period examined.",
    )
    story.ago(1, "10:00", bill)
    story.on(story.today, "06:15", rebate)
    story.on(story.today, "06:20", ask_for_waiver)
    story.on(story.today, "06:25", lambda: open_case(FIVE_BRIDGES))
