from capacity_audits.models.audits import CapacityAudit
from capacity_audits.models.deactivation import Deactivation
from capacity_audits.models.outages import ForcedOutage
from capacity_audits.models.rulings import Ruling
from tests.access.walk import ISO, PARTICIPANTS, PARTY, Route, Sample, each, own_party


def cases(model):
    return each(model, lambda case: [case.number], own_party)


def planned():
    return [Sample(query={"planned_on": "2031-06-01"})]


ROUTES = {
    "capacity_audits:audits": Route(PARTICIPANTS),
    "capacity_audits:file_audit": Route(ISO | PARTY),
    "capacity_audits:outages": Route(PARTICIPANTS),
    "capacity_audits:file_outage": Route(ISO | PARTY),
    "capacity_audits:deactivations": Route(PARTICIPANTS),
    "capacity_audits:file_deactivation": Route(ISO | PARTY),
    "capacity_audits:plan_deactivation": Route(PARTICIPANTS, planned),
    "api:capacity-audits-list": Route(PARTICIPANTS),
    "api:capacity-audits-detail": Route(PARTICIPANTS, cases(CapacityAudit)),
    "api:forced-outages-list": Route(PARTICIPANTS),
    "api:forced-outages-detail": Route(PARTICIPANTS, cases(ForcedOutage)),
    "api:deactivations-list": Route(PARTICIPANTS),
    "api:deactivations-detail": Route(PARTICIPANTS, cases(Deactivation)),
    "api:deactivations-plan": Route(PARTICIPANTS, planned),
    "api:capacity-requests-list": Route(PARTICIPANTS),
    "api:capacity-requests-detail": Route(PARTICIPANTS, cases(Ruling)),
}
