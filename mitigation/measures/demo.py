from mitigation.accounts.demo import Staff
from mitigation.cases.demo import Story
from mitigation.core.subjects import subject_modules
from mitigation.market.demo.market import FictionalMarket


def add_to(story: Story, market: FictionalMarket, staff: Staff) -> None:
    for module in subject_modules("mitigation.measures", "demo"):
        module.add_to(story, market, staff)
