from capacity_audits.audits import urls as audits
from capacity_audits.deactivation import urls as deactivation
from capacity_audits.justification import urls as justification
from capacity_audits.outages import urls as outages
from capacity_audits.penalties import urls as penalties
from capacity_audits.prices import urls as prices

app_name = "capacity_audits"
urlpatterns = [
    *audits.urlpatterns,
    *deactivation.urlpatterns,
    *justification.urlpatterns,
    *outages.urlpatterns,
    *penalties.urlpatterns,
    *prices.urlpatterns,
]
