from mitigation.accounts.demo import Staff
from mitigation.cases.demo import Story
from mitigation.market.demo.market import FictionalMarket
from mitigation.measures.convergence import demo_entities


def add_to(story: Story, market: FictionalMarket, staff: Staff) -> None:
    story.on(market.next_day, "09:00", demo_entities.add_entities)
