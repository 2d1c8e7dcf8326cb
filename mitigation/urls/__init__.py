from django.urls import include, path

from mitigation.api import views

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
    path("api-reference/", views.reference, name="api_reference"),
    path("api/schema/", views.SchemaView.as_view(), name="api_schema"),
    path("api/v1/", include("mitigation.urls.api")),
]

handler403 = "mitigation.api.errors.permission_denied"
