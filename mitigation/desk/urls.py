from django.urls import include, path

from mitigation.desk.contacts import views as contacts
from mitigation.desk.status import views as status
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
    path("setup/contacts/", contacts.enter, name="contacts"),
    path("status/", status.show, name="status"),
    path("status/retry/<int:pk>/", status.retry, name="retry_failed_job"),
]
