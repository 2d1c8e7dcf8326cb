from typing import Any, cast

from django.db.models import QuerySet
from django.http import FileResponse
from django.http.response import HttpResponseBase
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO, SUPERVISORS
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.cases import serializers
from mitigation.cases.forms import ReassignForm
from mitigation.cases.models import Audience, Case
from mitigation.cases.queue import queue_for
from mitigation.cases.serializers import CaseDetailSerializer, CaseSerializer, FormFieldSerializer
from mitigation.cases.services import steps, workload
from mitigation.cases.tables.cases import CaseFilter, PartyCaseFilter
from mitigation.cases.views import cases as pages
from mitigation.cases.views.cases import record_response
from mitigation.cases.views.steps import step_for
from mitigation.core.api import A_FILE, form_data, require_valid


@open_to(CASE_PARTICIPANTS)
class CaseViewSet(VisibleViewSet):
    queryset = Case.objects.all()
    serializer_class = CaseSerializer
    detail_serializer_class = CaseDetailSerializer
    lookup_field = "number"

    @property
    def filterset_class(self) -> type[PartyCaseFilter]:
        """Who has a case, and what it waits on within the ISO, are not for a Market Party to ask."""
        is_party = not getattr(self, "swagger_fake_view", False) and self.user.is_party
        return PartyCaseFilter if is_party else CaseFilter

    def get_queryset(self) -> QuerySet[Case]:
        return super().get_queryset() if getattr(self, "swagger_fake_view", False) else queue_for(self.user)

    @extend_schema(responses=FormFieldSerializer(many=True))
    @action(detail=True, url_path="steps/(?P<name>[a-z-]+)", pagination_class=None, filter_backends=[])
    def step(self, request: Request, number: str, name: str) -> Response:
        """The fields that the step takes now, with their choices and present values."""
        case = self.get_object().as_its_type()
        step, form_class = step_for(case, name, self.user)
        steps.require_possible(case, step, self.user)
        return Response(FormFieldSerializer(list(form_class(case=case, user=self.user)), many=True).data)

    @extend_schema(request=OpenApiTypes.OBJECT, responses=CaseDetailSerializer)
    @step.mapping.post
    def take_step(self, request: Request, number: str, name: str) -> Response:
        """Take the step. Send documents as multipart form data."""
        case = self.get_object()
        step, _ = step_for(case, name, self.user)
        try:
            steps.take_step(case, step, self.user, form_data(request), request.FILES)
        except steps.InvalidInput as invalid:
            require_valid(invalid.form)
        return Response(self.get_serializer(self.get_object()).data)

    @extend_schema(
        parameters=[
            OpenApiParameter("copy", enum=Audience.values, description="The caller's own by default.")
        ],
        responses={(200, "application/zip"): OpenApiTypes.BINARY},
    )
    @action(detail=True, filter_backends=[])
    def record(self, request: Request, number: str) -> FileResponse:
        """The chronology, documents, calculations and checksums, as a zip file."""
        return record_response(self.get_object().as_its_type(), self.user, request.GET.get("copy", ""))

    @extend_schema(parameters=[OpenApiParameter("document", int, OpenApiParameter.PATH)], responses=A_FILE)
    @action(detail=True, url_path="documents/(?P<document>[0-9]{1,18})")
    def document(self, request: Request, number: str, document: str) -> HttpResponseBase:
        """A document or letter of the case, as a download."""
        return pages.document(cast(Any, request), number, int(document))

    @open_to(ISO)
    @extend_schema(responses=A_FILE)
    @action(detail=True, url_path="draft-letter")
    def draft_letter(self, request: Request, number: str) -> HttpResponseBase:
        """The letter that the latest determination would become."""
        return pages.draft_letter(cast(Any, request), number)

    @extend_schema(responses=serializers.LoadSerializer(many=True))
    @open_to(SUPERVISORS)
    @action(detail=False, pagination_class=None, filter_backends=[])
    def workload(self, request: Request) -> Response:
        """Open cases by the person who has them. The last row holds those that nobody has."""
        return Response(serializers.LoadSerializer(workload.workload(self.user), many=True).data)

    @extend_schema(request=serializers.ReassignmentSerializer, responses=serializers.ReassignmentSerializer)
    @open_to(SUPERVISORS)
    @action(detail=False, methods=["post"])
    def reassign(self, request: Request) -> Response:
        """Assign several cases to one person. The answer gives the reason for any that was refused."""
        form = ReassignForm(form_data(request), user=self.user)
        require_valid(form)
        return Response({"refused": workload.reassign(by=self.user, **form.cleaned_data)})
