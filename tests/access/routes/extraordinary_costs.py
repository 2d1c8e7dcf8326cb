from consultations.models import BillingDispute, CloseOut
from tests.access.walk import ISO, PARTICIPANTS, PARTY, register_routes

ROUTES = register_routes("close-outs", CloseOut) | register_routes(
    "billing-disputes", BillingDispute, PARTICIPANTS, ISO | PARTY, lambda dispute: dispute.posting.party_id
)
