from mitigation.measures.bid_changes import urls as bid_changes
from mitigation.measures.convergence import urls as convergence
from mitigation.measures.in_force import urls as in_force
from mitigation.measures.load_bids import urls as load_bids
from mitigation.measures.market_limits import urls as market_limits
from mitigation.measures.virtual_limits import urls as virtual_limits
from mitigation.measures.virtuals import urls as virtuals

app_name = "measures"
urlpatterns = [
    *bid_changes.urlpatterns,
    *convergence.urlpatterns,
    *in_force.urlpatterns,
    *load_bids.urlpatterns,
    *virtual_limits.urlpatterns,
    *market_limits.urlpatterns,
    *virtuals.urlpatterns,
]
