from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS, SUPERVISORS
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.core.api import form_data, require_valid
from mitigation.screens.engine.guarantee import GuaranteeTest
from mitigation.screens.evidence.guarantee import guarantee_evidence
from mitigation.screens.forms import PostingScheduleForm
from mitigation.screens.models import Posting
from mitigation.screens.serializers import (
    PostingScheduleSerializer,
    PostingSerializer,
    PostingWorkingsSerializer,
)
from mitigation.screens.tables import PostingFilter


@open_to(SUPERVISORS)
class PostingScheduleView(APIView):
    """Whether and when results are screened and posted with nobody asking."""

    @extend_schema(responses=PostingScheduleSerializer)
    def get(self, request: Request) -> Response:
        return Response(PostingScheduleSerializer(PostingScheduleForm().instance).data)

    @extend_schema(request=PostingScheduleSerializer, responses=PostingScheduleSerializer)
    def put(self, request: Request) -> Response:
        form = PostingScheduleForm(form_data(request))
        require_valid(form)
        return Response(PostingScheduleSerializer(form.save()).data)


@open_to(CASE_PARTICIPANTS)
class PostingViewSet(VisibleViewSet):
    """Every posting and revision. A result's highest revision is the one that stands."""

    queryset = Posting.objects.select_related("party", "request_deadline")
    serializer_class = PostingSerializer
    filterset_class = PostingFilter

    @extend_schema(responses=PostingWorkingsSerializer)
    @action(detail=True)
    def workings(self, request: Request, pk: str) -> Response:
        """The steps of the impact test, and its hours."""
        posting = self.get_object()
        evidence = guarantee_evidence(GuaranteeTest.read(posting.tables), posting.run.parameters, "")
        return Response(PostingWorkingsSerializer(evidence or {"trace": [], "hours": []}).data)
