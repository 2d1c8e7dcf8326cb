from capacity_audits.audits import demo as audits
from capacity_audits.deactivation import demo as deactivation
from capacity_audits.justification import demo as justification
from capacity_audits.outages import demo as outages
from capacity_audits.penalties import demo as penalties
from mitigation.accounts.demo import Staff
from mitigation.cases.demo import Story
from mitigation.market.demo.market import FictionalMarket


def add_to(story: Story, market: FictionalMarket, staff: Staff) -> None:
    audits.add_to(story, market, staff)
    deactivation.add_to(story, market, staff)
    justification.add_to(story, market, staff)
    outages.add_to(story, market, staff)
    penalties.add_to(story, market, staff)
