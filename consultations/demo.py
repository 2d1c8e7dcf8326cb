from consultations.advance import demo as advance
from consultations.guarantee import demo as guarantee
from consultations.guarantee.demo import costs
from consultations.inquiry import demo as inquiry
from consultations.levels import demo as levels
from mitigation.accounts.demo import Staff
from mitigation.cases.demo import Story
from mitigation.market.demo.market import FictionalMarket


def add_to(story: Story, market: FictionalMarket, staff: Staff) -> None:
    guarantee.add_to(story, market, staff)
    costs.add_to(story, market, staff)
    inquiry.add_to(story, staff)
    advance.add_to(story, staff)
    levels.add_to(story, staff)
