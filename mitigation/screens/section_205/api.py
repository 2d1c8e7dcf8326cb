from rest_framework import serializers

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import ISO_AND_MMU
from mitigation.core.api import PartyNameField
from mitigation.screens.api.findings import FindingCaseViewSet
from mitigation.screens.models import Section205Case
from mitigation.screens.section_205 import services
from mitigation.screens.section_205.forms import OpenCaseForm


class Section205CaseSerializer(serializers.ModelSerializer[Section205Case]):
    party_name = PartyNameField()

    class Meta:
        model = Section205Case
        fields = ["number", "party", "party_name", "finding", "outcome", "docket", "filed_on"]


@open_to(ISO_AND_MMU)
class Section205CaseViewSet(FindingCaseViewSet):
    """Their steps are taken under `cases`."""

    queryset = Section205Case.objects.select_related("party")
    serializer_class = Section205CaseSerializer
    form_class = OpenCaseForm
    open_case = staticmethod(services.open_case)
