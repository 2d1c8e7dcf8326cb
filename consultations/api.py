from rest_framework import routers

from consultations.guarantee.api import ConsultationViewSet

router = routers.SimpleRouter()
router.register("guarantee-consultations", ConsultationViewSet)
