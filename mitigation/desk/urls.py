from django.urls import include, path

from mitigation.api.views import SchemaView
from mitigation.desk import api
from mitigation.desk.status import views as status
from mitigation.desk.status.api import StatusView
from mitigation.desk.views import feeds, filters, overview, reports, site

urlpatterns = [
    path("", overview.home, name="home"),
    path("search/", overview.search, name="search"),
    path("saved-filters/", filters.save, name="save_filter"),
    path("saved-filters/<int:pk>/remove/", filters.remove, name="remove_filter"),
    path("deadlines/feed/", feeds.manage, name="feed"),
    path("deadlines/feed/<slug:token>.ics", feeds.calendar, name="feed_calendar"),
    path("reports/", reports.show, name="reports"),
    path("reports/<slug:name>/", reports.show, name="report"),
    path("history/", include("mitigation.desk.history.urls")),
    path("healthz", site.health, name="health"),
    path("welcome/", site.welcome, name="welcome"),
    path("setup/", site.setup, name="setup"),
    path("status/", status.show, name="status"),
    path("status/retry/<int:pk>/", status.retry, name="status_retry"),
    path("api/v1/status/", StatusView.as_view(), name="api_status"),
    path("api/v1/today/", api.TodayView.as_view(), name="api_today"),
    path("api/v1/search/", api.SearchView.as_view(), name="api_search"),
    path("api/v1/calendar-feed/", api.FeedView.as_view(), name="api_feed"),
    path("api/v1/reports/<slug:name>/", api.ReportView.as_view(), name="api_report"),
    path("api/schema/", SchemaView.as_view(), name="api_schema"),
]
