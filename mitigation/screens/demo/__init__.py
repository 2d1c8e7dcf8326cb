"""The demo's screens. Each module plants its own conduct and adds its own scenes."""

from mitigation.accounts.demo import Staff
from mitigation.cases.demo import Story
from mitigation.market.demo.market import FictionalMarket
from mitigation.screens.demo import impact, levels, output, postings, transfer


def add_to(story: Story, market: FictionalMarket, staff: Staff) -> None:
    postings.add_to(story, market, staff)
    levels.add_to(story, market, staff)
    impact.add_to(story, market, staff)
    output.add_to(story, market, staff)
    transfer.add_to(story, market, staff)
