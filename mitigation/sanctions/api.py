from mitigation.sanctions.billing import api as billing
from mitigation.sanctions.disputes import api as disputes
from mitigation.sanctions.funds import api as funds
from mitigation.sanctions.penalties import api as penalties

routers = [billing.router, disputes.router, funds.router, penalties.router]
