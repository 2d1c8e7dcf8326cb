from rest_framework import serializers

from consultations.advance.forms import BIDS, RequestForm
from consultations.common.api import FIELDS, PartyRequestViewSet
from consultations.models import AdvanceExplanation
from mitigation.accounts.access import open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS


class AdvanceExplanationSerializer(serializers.ModelSerializer[AdvanceExplanation]):
    class Meta:
        model = AdvanceExplanation
        fields = [*FIELDS, *BIDS]


@open_to(CASE_PARTICIPANTS)
class AdvanceExplanationViewSet(PartyRequestViewSet):
    """Bids explained in advance. Their steps are under `cases`."""

    queryset = AdvanceExplanation.objects.all()
    serializer_class = AdvanceExplanationSerializer
    route = "api:advance-explanations-list"
    page = "consultations:file_advance_explanation"
    form_class = RequestForm
