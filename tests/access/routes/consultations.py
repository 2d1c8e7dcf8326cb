from consultations.models import (
    AdvanceExplanation,
    BillingDispute,
    CloseOut,
    ConductInquiry,
    GuaranteeConsultation,
    LevelReview,
)
from mitigation.cases.models import Event
from mitigation.screens.models import Finding, PenaltyReferral, Posting
from tests.access.walk import (
    ISO,
    MONITORS,
    PARTICIPANTS,
    PARTY,
    Route,
    each,
    own_cases,
    own_party,
    register_routes,
)

receipts = each(Event.objects.filter(step="request"), owner=lambda event: event.case.party_id)

ROUTES = {
    "consultations:open_inquiry": Route(
        ISO, each(Finding, per=lambda finding: (finding.kind, not finding.resource_id))
    ),
    "consultations:referrals": Route(MONITORS),
    "consultations:file_advance_explanation": Route(ISO | PARTY),
    "consultations:file_level_review": Route(ISO | PARTY),
    "consultations:request_receipt": Route(
        PARTICIPANTS, lambda: [*own_cases(AdvanceExplanation)(), *own_cases(LevelReview)()]
    ),
    "consultations:file_consultation": Route(ISO | PARTY, each(Posting, owner=own_party)),
    "consultations:consultation_receipt": Route(PARTICIPANTS, receipts),
    "api:guarantee-consultations-list": Route(PARTICIPANTS),
    "api:guarantee-consultations-drafts": Route(PARTY),
    "api:guarantee-consultations-detail": Route(
        PARTICIPANTS, each(GuaranteeConsultation, lambda case: [case.number], own_party)
    ),
    "api:conduct-inquiries-list": Route(PARTICIPANTS),
    "api:conduct-inquiries-detail": Route(PARTICIPANTS, own_cases(ConductInquiry)),
    "api:penalty-referrals-list": Route(MONITORS),
    "api:penalty-referrals-detail": Route(MONITORS, each(PenaltyReferral)),
    "api:advance-explanations-list": Route(PARTICIPANTS),
    "api:advance-explanations-drafts": Route(PARTY),
    "api:advance-explanations-detail": Route(PARTICIPANTS, own_cases(AdvanceExplanation)),
    "api:level-reviews-list": Route(PARTICIPANTS),
    "api:level-reviews-drafts": Route(PARTY),
    "api:level-reviews-detail": Route(PARTICIPANTS, own_cases(LevelReview)),
    **register_routes("close-outs", CloseOut),
    **register_routes(
        "billing-disputes",
        BillingDispute,
        PARTICIPANTS,
        ISO | PARTY,
        lambda dispute: dispute.posting.party_id,
    ),
}
