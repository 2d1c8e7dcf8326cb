from consultations.models import AdvanceExplanation, ConductInquiry, LevelReview
from mitigation.screens.models import Finding, PenaltyReferral
from tests.access.walk import ISO, MONITORS, PARTICIPANTS, PARTY, Route, each, own_party


def cases(model):
    return each(model, lambda case: [case.number], own_party)


ROUTES = {
    "consultations:inquire": Route(
        ISO, each(Finding, per=lambda finding: (finding.kind, not finding.resource_id))
    ),
    "consultations:referrals": Route(MONITORS),
    "consultations:explain_bids": Route(ISO | PARTY),
    "consultations:ask_about_levels": Route(ISO | PARTY),
    "consultations:request_receipt": Route(
        PARTICIPANTS, lambda: [*cases(AdvanceExplanation)(), *cases(LevelReview)()]
    ),
    "api:conductinquiry-list": Route(PARTICIPANTS),
    "api:conductinquiry-detail": Route(PARTICIPANTS, cases(ConductInquiry)),
    "api:penaltyreferral-list": Route(MONITORS),
    "api:penaltyreferral-detail": Route(MONITORS, each(PenaltyReferral)),
    "api:advanceexplanation-list": Route(PARTICIPANTS),
    "api:advanceexplanation-detail": Route(PARTICIPANTS, cases(AdvanceExplanation)),
    "api:levelreview-list": Route(PARTICIPANTS),
    "api:levelreview-detail": Route(PARTICIPANTS, cases(LevelReview)),
}
