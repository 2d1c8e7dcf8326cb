from mitigation.accounts.demo import Staff
from mitigation.cases.demo import Story
from mitigation.market.demo.market import FictionalMarket
from mitigation.measures.bid_changes import demo as bid_changes
from mitigation.measures.convergence import demo as convergence
from mitigation.measures.load_bids import demo as load_bids
from mitigation.measures.virtual_limits import demo as virtual_limits


def add_to(story: Story, market: FictionalMarket, staff: Staff) -> None:
    bid_changes.add_to(story, market, staff)
    convergence.add_to(story, market, staff)
    load_bids.add_to(story, market, staff)
    virtual_limits.add_to(story, market, staff)
