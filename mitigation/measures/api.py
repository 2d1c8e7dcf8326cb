from mitigation.measures.bid_changes import api as bid_changes
from mitigation.measures.convergence import api as convergence
from mitigation.measures.in_force import api as in_force
from mitigation.measures.load_bids import api as load_bids
from mitigation.measures.virtual_limits import api as virtual_limits
from mitigation.measures.virtuals import api as virtuals

routers = [
    bid_changes.router,
    convergence.router,
    in_force.router,
    load_bids.router,
    virtual_limits.router,
    virtuals.router,
]
