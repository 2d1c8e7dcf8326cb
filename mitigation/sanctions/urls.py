from mitigation.sanctions.billing import urls as billing
from mitigation.sanctions.disputes import urls as disputes
from mitigation.sanctions.funds import urls as funds
from mitigation.sanctions.penalties import urls as penalties

app_name = "sanctions"
urlpatterns = [*billing.urlpatterns, *disputes.urlpatterns, *funds.urlpatterns, *penalties.urlpatterns]
