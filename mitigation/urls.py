from django.urls import include, path

from capacity_audits import api as capacity_api
from consultations import api as consultations_api
from mitigation.accounts import api as accounts_api
from mitigation.accounts import security_api
from mitigation.api import views as api_views
from mitigation.api.tokens import api as tokens_api
from mitigation.cases import api as cases_api
from mitigation.cases import filing_api
from mitigation.desk import api as desk_api
from mitigation.desk.history import api as history_api
from mitigation.desk.setup_api import SetupView
from mitigation.jobs import api as jobs_api
from mitigation.market import api as market_api
from mitigation.market import files_api
from mitigation.measures import api as measures_api
from mitigation.registers import api as registers_api
from mitigation.sanctions import api as sanctions_api
from mitigation.screens import api as screens_api
from mitigation.screens import replay_api
from mitigation.screens.areas import api as areas_api
from mitigation.screens.default_bids import api as default_bids_api
from mitigation.screens.filings import api as filings_api
from mitigation.screens.levels import api as levels_api
from mitigation.screens.outages import api as outages_api
from mitigation.tariff import api as tariff_api

api_routers = [
    accounts_api.router,
    security_api.router,
    tokens_api.router,
    jobs_api.router,
    tariff_api.router,
    market_api.router,
    files_api.router,
    cases_api.router,
    filing_api.router,
    registers_api.router,
    screens_api.router,
    levels_api.router,
    default_bids_api.router,
    filings_api.router,
    areas_api.router,
    outages_api.router,
    replay_api.router,
    *sanctions_api.routers,
    *measures_api.routers,
    consultations_api.router,
    *capacity_api.routers,
    desk_api.router,
    history_api.router,
]

urlpatterns = [
    path("", include("mitigation.desk.urls")),
    path("", include("mitigation.accounts.urls")),
    path("account/tokens/", include("mitigation.api.tokens.urls")),
    path("account/", include("mitigation.accounts.sign_in")),
    path("", include("capacity_audits.urls")),
    path("", include("consultations.urls")),
    path("", include("mitigation.measures.urls")),
    path("", include("mitigation.sanctions.urls")),
    path("", include("mitigation.screens.urls")),
    path("", include("mitigation.cases.urls")),
    path("", include("mitigation.tariff.urls")),
    path("reference-levels/", include("mitigation.screens.levels.urls")),
    path("registers/", include("mitigation.registers.urls")),
    path("market/", include("mitigation.market.urls")),
    path("jobs/", include("mitigation.jobs.urls")),
    path("api-reference/", api_views.reference, name="api_reference"),
    path("api/v1/posting-schedule/", screens_api.PostingScheduleView.as_view(), name="api_posting_schedule"),
    path("api/v1/setup/", SetupView.as_view(), name="api_setup"),
    path("api/v1/two-factor/", security_api.TwoFactorView.as_view(), name="api_two_factor"),
    path("api/v1/me/", accounts_api.MeView.as_view(), name="api_me"),
    path("api/v1/", include(([url for router in api_routers for url in router.urls], "api"))),
]

handler403 = "mitigation.api.errors.permission_denied"
