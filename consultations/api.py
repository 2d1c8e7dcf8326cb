from rest_framework import routers

from consultations.advance.api import AdvanceExplanationViewSet
from consultations.guarantee.api import ConsultationViewSet
from consultations.inquiry.api import InquiryViewSet, ReferralViewSet
from consultations.levels.api import LevelReviewViewSet

router = routers.SimpleRouter()
router.register("guarantee-consultations", ConsultationViewSet)
router.register("conduct-inquiries", InquiryViewSet)
router.register("penalty-referrals", ReferralViewSet)
router.register("advance-explanations", AdvanceExplanationViewSet)
router.register("level-reviews", LevelReviewViewSet)
