from mitigation.jobs.models import Job
from tests.access.walk import ADMINISTRATOR, ISO, Route, each

ROUTES = {
    "status": Route(ISO | ADMINISTRATOR),
    "status_retry": Route(ISO, each(Job)),
    "api:status": Route(ISO | ADMINISTRATOR),
}
