from django.urls import path

from mitigation.screens.areas import views as areas
from mitigation.screens.default_bids import views as default_bids
from mitigation.screens.outages import views as outages
from mitigation.screens.section_205 import views as section_205
from mitigation.screens.views import findings, postings, replays, runs

app_name = "screens"
urlpatterns = [
    path("screens/", runs.days, name="days"),
    path("screens/new/", runs.start, name="start_run"),
    path("screens/schedule/", postings.edit_schedule, name="schedule"),
    path("screens/<int:pk>/", runs.run_findings, name="run"),
    path("screens/<int:pk>/not-tested/", runs.run_not_tested, name="not_tested"),
    path("screens/<int:pk>/inputs/", replays.run_inputs, name="inputs"),
    path("screens/<int:pk>/replay/", replays.run_replay, name="replay"),
    path("screens/<int:pk>/post/", postings.post_run, name="post_run"),
    path("screens/<int:pk>/dismiss/", findings.dismiss_findings, name="dismiss_findings"),
    path("screens/findings/<int:pk>/", findings.finding_detail, name="finding"),
    path("screens/findings/<int:pk>/dispose/", findings.dispose_finding, name="dispose_finding"),
    path("thresholds-in-force/", areas.area_thresholds, name="area_thresholds"),
    path("outages/", outages.outage_list, name="outages"),
    path("screens/findings/<int:pk>/default-bid/", default_bids.impose, name="impose_default_bid"),
    path("screens/findings/<int:pk>/section-205/", section_205.open_case, name="open_section_205_case"),
    path("default-bids/", default_bids.default_bid_list, name="default_bids"),
    path("default-bids/<int:pk>/", default_bids.default_bid_detail, name="default_bid"),
    path("default-bids/<int:pk>/end/", default_bids.end, name="end_default_bid"),
    path("default-bids/<int:pk>/correct/", default_bids.correct, name="correct_default_bid"),
    path("postings/", postings.posting_list, name="postings"),
    path("postings/<int:pk>/", postings.posting_detail, name="posting"),
]
