from consultations.models import AdvanceExplanation, ConductInquiry, LevelReview
from mitigation.screens.models import Finding, PenaltyReferral
from tests.access.walk import ISO, MONITORS, PARTICIPANTS, PARTY, Route, each, own_party


def cases(model):
    return each(model, lambda case: [case.number], own_party)


ROUTES = {
    "consultations:open_inquiry": Route(
        ISO, each(Finding, per=lambda finding: (finding.kind, not finding.resource_id))
    ),
    "consultations:referrals": Route(MONITORS),
    "consultations:file_advance_explanation": Route(ISO | PARTY),
    "consultations:file_level_review": Route(ISO | PARTY),
    "consultations:request_receipt": Route(
        PARTICIPANTS, lambda: [*cases(AdvanceExplanation)(), *cases(LevelReview)()]
    ),
    "api:conduct-inquiries-list": Route(PARTICIPANTS),
    "api:conduct-inquiries-detail": Route(PARTICIPANTS, cases(ConductInquiry)),
    "api:penalty-referrals-list": Route(MONITORS),
    "api:penalty-referrals-detail": Route(MONITORS, each(PenaltyReferral)),
    "api:advance-explanations-list": Route(PARTICIPANTS),
    "api:advance-explanations-detail": Route(PARTICIPANTS, cases(AdvanceExplanation)),
    "api:level-reviews-list": Route(PARTICIPANTS),
    "api:level-reviews-detail": Route(PARTICIPANTS, cases(LevelReview)),
}
