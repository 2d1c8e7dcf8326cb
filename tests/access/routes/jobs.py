from mitigation.jobs.models import Job
from tests.access.walk import ISO, Route, each

ROUTES = {
    "jobs:list": Route(ISO),
    "jobs:detail": Route(ISO, each(Job)),
    "jobs:retry": Route(ISO, each(Job)),
    "api:jobs-list": Route(ISO),
    "api:jobs-detail": Route(ISO, each(Job)),
    "api:jobs-retry": Route(ISO, each(Job)),
}
