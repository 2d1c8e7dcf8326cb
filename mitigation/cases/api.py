from typing import Any

from django.db.models import QuerySet
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import routers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.api import VisibleViewSet
from mitigation.accounts.roles import CASE_PARTICIPANTS
from mitigation.cases.models import Case
from mitigation.cases.serializers import CaseDetailSerializer, CaseSerializer, FormFieldSerializer
from mitigation.cases.services import steps
from mitigation.cases.status import queue_for
from mitigation.cases.tables import PartyCaseFilter
from mitigation.cases.views.steps import step_for
from mitigation.core.api import form_data, require_valid


@open_to(CASE_PARTICIPANTS)
class CaseViewSet(VisibleViewSet):
    queryset = Case.objects.all()
    lookup_field = "number"
    filterset_class = PartyCaseFilter

    def get_queryset(self) -> QuerySet[Case]:
        return super().get_queryset() if getattr(self, "swagger_fake_view", False) else queue_for(self.user)

    def get_serializer_class(self) -> Any:
        return CaseSerializer if self.action == "list" else CaseDetailSerializer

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


router = routers.SimpleRouter()
router.register("cases", CaseViewSet)
