from mitigation.screens.models import Finding, Posting, Run
from tests.access.walk import ISO, MONITORS, PARTICIPANTS, SUPERVISOR, Route, each, own_party

postings = each(Posting, owner=own_party)
findings = each(Finding, per=lambda finding: (finding.kind, finding.component))

ROUTES = {
    "screens:days": Route(MONITORS),
    "screens:start_run": Route(ISO),
    "screens:schedule": Route(SUPERVISOR),
    "screens:run": Route(MONITORS, each(Run)),
    "screens:not_tested": Route(MONITORS, each(Run)),
    "screens:post_run": Route(ISO, each(Run, per=lambda run: bool(run.posted_at))),
    "screens:finding": Route(MONITORS, findings),
    "screens:dispose_finding": Route(ISO, each(Finding)),
    "api:findings-dispose": Route(ISO, each(Finding)),
    "screens:postings": Route(PARTICIPANTS),
    "screens:posting": Route(PARTICIPANTS, postings),
    "api:runs-list": Route(MONITORS),
    "api:runs-detail": Route(MONITORS, each(Run)),
    "api:runs-post": Route(ISO, each(Run)),
    "api:findings-list": Route(MONITORS),
    "api:findings-detail": Route(MONITORS, each(Finding)),
    "api:postings-list": Route(PARTICIPANTS),
    "api:postings-detail": Route(PARTICIPANTS, postings),
}
