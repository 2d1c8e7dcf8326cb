from mitigation.accounts.demo import Staff
from mitigation.cases.demo import Story
from mitigation.market.demo.market import FictionalMarket
from mitigation.sanctions.billing import demo as billing
from mitigation.sanctions.disputes import demo as disputes
from mitigation.sanctions.penalties import demo as penalties


def add_to(story: Story, market: FictionalMarket, staff: Staff) -> None:
    billing.add_to(story, market, staff)
    disputes.add_to(story, market, staff)
    penalties.add_to(story, market, staff)
