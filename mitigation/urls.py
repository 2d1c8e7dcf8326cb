from django.urls import include, path

from mitigation.jobs import api as jobs_api

api_routers = [jobs_api.router]

urlpatterns = [
    path("jobs/", include("mitigation.jobs.urls")),
    path("api/v1/", include(([url for router in api_routers for url in router.urls], "api"))),
]
