"""The demo's screens and postings."""

from datetime import date, time, timedelta

from mitigation.accounts.demo import Staff
from mitigation.cases.demo import Story
from mitigation.market.demo import fleet
from mitigation.market.demo.market import CallOut, FictionalMarket
from mitigation.rules.terms import Commitment
from mitigation.screens.engine import History
from mitigation.screens.models import PostingSchedule
from mitigation.screens.services import postings
from mitigation.screens.services.runs import ask_for_screen, screen_day

POSTING_LAG = timedelta(days=2)
# In business days. Each costs an import and a screen, so the stories share them.
POSTED_AGO = (53, 46, 19, 13, 1)
# Shared by the posted days, so that the demo reads each past day once.
HISTORY = History()


def call_out(story: Story, market: FictionalMarket, posted_ago: int, *calls: CallOut) -> date:
    """Plant call-outs on one of the posted market days, and return that day."""
    assert posted_ago in POSTED_AGO
    day = story.business_days_ago(posted_ago) - POSTING_LAG
    market.call_outs[day] += calls
    return day


def _post(story: Story, market: FictionalMarket, staff: Staff, posted_on: date) -> None:
    day = posted_on - POSTING_LAG
    story.on(posted_on, "08:30", lambda: market.import_through(day, staff.analyst))
    story.on(
        posted_on, "09:00", lambda: postings.post(screen_day(day, staff.analyst, HISTORY), staff.analyst)
    )


def add_to(story: Story, market: FictionalMarket, staff: Staff) -> None:
    """Postings that nobody has asked about yet, and yesterday screened but not posted."""
    for ago in POSTED_AGO:
        _post(story, market, staff, story.business_days_ago(ago))
    call_out(story, market, 13, CallOut(fleet.FERRY_SLIP, range(7, 11), 1.9, Commitment.OOM))
    call_out(
        story,
        market,
        1,
        CallOut(fleet.QUAYSIDE_1, range(5, 12), 2.1),
        CallOut(fleet.QUAYSIDE_2, range(6, 10), 1.8),
        CallOut(fleet.BEACON_MARSH, range(3, 8), 4.4),
    )
    yesterday = story.today - timedelta(days=1)
    market.call_outs[yesterday] = [
        CallOut(fleet.DRY_DOCK, range(4, 10), 2.2),
        CallOut(fleet.ORCHARD_HILL, range(2, 6), 4.6),
    ]
    story.on(story.today, "06:00", lambda: market.import_through(yesterday, staff.analyst))
    story.on(
        story.today, "06:05", lambda: ask_for_screen(yesterday - timedelta(days=1), yesterday, staff.analyst)
    )
    PostingSchedule.objects.create(is_on=True, first_market_day=yesterday, at_time=time(9))
