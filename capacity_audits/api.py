from capacity_audits.audits import api as audits
from capacity_audits.deactivation import api as deactivation
from capacity_audits.justification import api as justification
from capacity_audits.outages import api as outages
from capacity_audits.penalties import api as penalties
from capacity_audits.prices import api as prices
from capacity_audits.rulings import api as rulings

routers = [
    audits.router,
    deactivation.router,
    justification.router,
    outages.router,
    penalties.router,
    prices.router,
    rulings.router,
]
