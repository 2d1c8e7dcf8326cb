"""A trader's limit and its breach, a question still unanswered, and limits for all: one rescinded, one proposed."""

from datetime import date, timedelta
from functools import partial

from mitigation.accounts.demo import Staff, add_party_user
from mitigation.accounts.models import MarketParty, User
from mitigation.cases.demo import Story, act, decide
from mitigation.market.demo.files import MarketFiles
from mitigation.market.demo.market import FictionalMarket
from mitigation.measures.convergence.deciding import Outcome
from mitigation.measures.convergence.demo import CALMED_ZONE, SHORT_ZONE, VIRTUAL_ZONE, last_day_held
from mitigation.measures.convergence.demo.entities import SOUNDVIEW
from mitigation.measures.convergence.forms import usual_load_period
from mitigation.measures.convergence.period import Period
from mitigation.measures.market_limits import services as market_limits
from mitigation.measures.models.virtual_limits import MarketLimit, VirtualLimitCase
from mitigation.measures.virtual_limits import services
from mitigation.measures.virtual_limits.forms import OpenForm
from mitigation.measures.virtuals.demo import plant_virtuals
from mitigation.rules.market_time import days_from
from mitigation.rules.virtual_limits import Quantities, Quantity
from mitigation.rules.virtual_penalty import Side

TRADER, TRADER_USER = "Windrow Trading (fictional)", "Demo Virtual Bidder"
DAYS_OF_BIDS, DAYTIME, LIMIT_MW = 45, range(7, 23), 60


def add_to(story: Story, market: FictionalMarket, staff: Staff) -> None:
    decided_on = story.business_days_ago(9)
    for day in days_from(story.today - timedelta(days=DAYS_OF_BIDS), story.today):
        mw = 240 if day < decided_on + timedelta(days=2) else LIMIT_MW
        market.planted[day].append(partial(_bid, day=day, mw=mw, breaches=(story.today - day).days == 1))
    story.on(market.next_day, "09:00", _add_trader)
    _add_cases(story, market, staff, decided_on)
    _add_limits_for_all(story, market, staff)


def _add_trader() -> None:
    MarketParty.objects.create(name=TRADER)
    add_party_user(TRADER, TRADER_USER)


def _bid(files: MarketFiles, day: date, mw: int, breaches: bool) -> None:
    over = range(16, 20) if breaches else range(0)
    plant_virtuals(files, TRADER, VIRTUAL_ZONE, day, set(DAYTIME) - set(over), Side.LOAD, mw - 10, mw)
    plant_virtuals(files, TRADER, VIRTUAL_ZONE, day, over, Side.LOAD, 85, 110)
    plant_virtuals(files, SOUNDVIEW, SHORT_ZONE, day, range(15, 20), Side.SUPPLY, 40, 45)


def _add_cases(story: Story, market: FictionalMarket, staff: Staff, decided_on: date) -> None:
    def ask(party: str, zone: str, question: str) -> None:
        examined = [zone], *usual_load_period(last_day_held(market))
        asked = MarketParty.objects.get(name=party)
        services.open_case(staff.analyst, asked, *examined, question, OpenForm()["wanted_by"].initial)

    def case() -> VirtualLimitCase:
        return VirtualLimitCase.objects.get(party__name=TRADER)

    def answer() -> None:
        text = "The bids hedge congestion contracts that we hold into the zone."
        act(case(), "answer", User.objects.get(name=TRADER_USER), status="provided", text=text)

    story.ago(13, "10:30", partial(ask, TRADER, VIRTUAL_ZONE, "Why do you buy Virtual Load daily at a loss?"))
    story.ago(11, "14:00", answer)
    decide(
        story,
        staff,
        case,
        decided_on,
        "11:00",
        "A hedge would not need a position of this size.",
        outcome=Outcome.IMPOSE,
        divergence="Day-ahead prices have stood well above real-time prices for four weeks.",
        contribution="Its Virtual Load raised the day-ahead price in every hour in which it was scheduled.",
        centrl_load_mw=LIMIT_MW,
        last_day=story.today + timedelta(days=45),
        reasons="The position lost money week after week, and the explanation does not account for its size.",
    )
    story.on(
        story.today,
        "06:25",
        partial(ask, SOUNDVIEW, SHORT_ZONE, "Why do you sell Virtual Supply at the peak?"),
    )


def _add_limits_for_all(story: Story, market: FictionalMarket, staff: Staff) -> None:
    def propose(zone: str, kw: int, finding: str) -> MarketLimit:
        limits = Quantities(each=[Quantity(zone=zone, side=Side.SUPPLY, kw=kw, first_hour=7, last_hour=22)])
        period = Period(conduct_on=last_day_held(market), last_day=story.today + timedelta(days=14))
        why = "The transmission work that narrows the market there is due to end by then."
        return market_limits.propose(staff.analyst, limits, period, finding, why)

    def impose() -> None:
        finding = "Virtual Supply from many participants holds the day-ahead price well below real time."
        market_limits.approve(propose(CALMED_ZONE, 75_000, finding), staff.supervisor)

    def rescind() -> None:
        reason = "The work ended early, and the deviation is back within the alert level."
        market_limits.rescind(MarketLimit.objects.get(), staff.supervisor, reason)

    story.ago(13, "13:00", impose)
    story.ago(1, "13:00", rescind)
    finding = "Virtual Supply at the evening peak widens a deviation that is already substantial."
    story.on(story.today, "06:30", partial(propose, SHORT_ZONE, 30_000, finding))
