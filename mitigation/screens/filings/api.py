from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import ISO, ISO_AND_MMU
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.core.api import form_data, require_valid, with_record
from mitigation.screens.api.findings import finding_in
from mitigation.screens.filings import services
from mitigation.screens.filings.forms import OpenCaseForm
from mitigation.screens.models import Section205Case


class Section205CaseSerializer(serializers.ModelSerializer[Section205Case]):
    party = serializers.CharField()

    class Meta:
        model = Section205Case
        fields = ["number", "party", "finding", "state", "outcome", "docket", "filed_on"]


@open_to(ISO_AND_MMU)
class Section205CaseViewSet(VisibleViewSet):
    """Their steps are taken under `cases`."""

    queryset = Section205Case.objects.select_related("party")
    serializer_class = Section205CaseSerializer
    lookup_field = "number"

    @open_to(ISO)
    @extend_schema(request=with_record(OpenCaseForm, finding=int))
    def create(self, request: Request) -> Response:
        """Takes: finding and question."""
        finding, form = finding_in(request), OpenCaseForm(form_data(request))
        require_valid(form)
        case = services.open_case(finding, self.user, form.cleaned_data["question"])
        return Response(self.get_serializer(case).data, status.HTTP_201_CREATED)
