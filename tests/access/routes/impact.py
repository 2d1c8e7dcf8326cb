from mitigation.screens.models import (
    CommissionOrder,
    ContactAttempt,
    DefaultBid,
    Finding,
    JustifiedBid,
    MethodConsultation,
    Section205Case,
)
from tests.access.walk import ISO, MONITORS, PARTICIPANTS, Route, each, own_party, register_routes

default_bids = each(DefaultBid, owner=own_party, per=lambda bid: bid.is_automated)

ROUTES = {
    "screens:impose_default_bid": Route(ISO, each(Finding, per=lambda finding: finding.kind)),
    "screens:open_section_205_case": Route(ISO, each(Finding.objects.filter(kind="section_205"))),
    "screens:default_bids": Route(PARTICIPANTS),
    "screens:default_bid": Route(PARTICIPANTS, default_bids),
    "screens:end_default_bid": Route(ISO, default_bids),
    "screens:correct_default_bid": Route(ISO, default_bids),
    "api:default-bids-list": Route(PARTICIPANTS),
    "api:default-bids-detail": Route(PARTICIPANTS, default_bids),
    "api:default-bids-end": Route(ISO, default_bids),
    "api:default-bids-correct": Route(ISO, default_bids),
    "api:section-205-cases-list": Route(MONITORS),
    "api:section-205-cases-detail": Route(MONITORS, each(Section205Case, lambda case: [case.number])),
    **register_routes("justified-bids", JustifiedBid, PARTICIPANTS, owner=own_party),
    **register_routes("contact-attempts", ContactAttempt),
    **register_routes("method-consultations", MethodConsultation),
    **register_routes("commission-orders", CommissionOrder),
}
