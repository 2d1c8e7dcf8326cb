from rest_framework import serializers

from consultations.common.api import FIELDS, PartyRequestViewSet
from consultations.levels.forms import RequestForm
from consultations.models import LevelReview
from mitigation.accounts.access import open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS


class LevelReviewSerializer(serializers.ModelSerializer[LevelReview]):
    class Meta:
        model = LevelReview
        fields = [*FIELDS, "purpose", "costs"]


@open_to(CASE_PARTICIPANTS)
class LevelReviewViewSet(PartyRequestViewSet):
    """Questions and cost data on reference levels. Their steps are under `cases`."""

    queryset = LevelReview.objects.all()
    serializer_class = LevelReviewSerializer
    route = "api:level-reviews-list"
    page = "consultations:file_level_review"
    form_class = RequestForm
