from consultations.models import GuaranteeConsultation
from mitigation.cases.models import Event
from mitigation.screens.models import Posting
from tests.access.walk import ISO, PARTICIPANTS, PARTY, Route, each, own_party

receipts = each(Event.objects.filter(step="request"), owner=lambda event: event.case.party_id)

ROUTES = {
    "consultations:file_consultation": Route(ISO | PARTY, each(Posting, owner=own_party)),
    "consultations:consultation_receipt": Route(PARTICIPANTS, receipts),
    "api:guarantee-consultations-list": Route(PARTICIPANTS),
    "api:guarantee-consultations-detail": Route(
        PARTICIPANTS, each(GuaranteeConsultation, lambda case: [case.number], own_party)
    ),
}
