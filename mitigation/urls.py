from django.urls import include, path

from mitigation.accounts import api as accounts_api
from mitigation.jobs import api as jobs_api
from mitigation.market import api as market_api

api_routers = [accounts_api.router, jobs_api.router, market_api.router]

urlpatterns = [
    path("", include("mitigation.desk.urls")),
    path("", include("mitigation.accounts.urls")),
    path("account/", include("mitigation.accounts.sign_in")),
    path("market/", include("mitigation.market.urls")),
    path("jobs/", include("mitigation.jobs.urls")),
    path("api/v1/me/", accounts_api.MeView.as_view(), name="api_me"),
    path("api/v1/", include(([url for router in api_routers for url in router.urls], "api"))),
]
