from consultations.guarantee import demo as guarantee
from mitigation.accounts.demo import Staff
from mitigation.cases.demo import Story
from mitigation.market.demo.market import FictionalMarket


def add_to(story: Story, market: FictionalMarket, staff: Staff) -> None:
    guarantee.add_to(story, market, staff)
