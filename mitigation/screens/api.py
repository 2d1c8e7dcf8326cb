from typing import Any

import django_filters
from drf_spectacular.utils import extend_schema
from rest_framework import routers, serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.api import VisibleViewSet
from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO, ISO_AND_MMU
from mitigation.cases.serializers import DeadlineSerializer
from mitigation.core.api import MoneyField, form_data, require_valid
from mitigation.jobs.api import JobSerializer
from mitigation.screens.forms import DispositionForm, ScreenForm
from mitigation.screens.models import Finding, Handling, Posting, Run
from mitigation.screens.services import findings, postings, runs
from mitigation.screens.tables import FindingFilter, PostingFilter, RunFilter


class ScreenSerializer(serializers.Serializer[Any]):
    day = serializers.DateField()
    through = serializers.DateField(required=False)
    post = serializers.BooleanField(required=False)


class RunSerializer(serializers.ModelSerializer[Run]):
    adjustment = MoneyField()

    class Meta:
        model = Run
        fields = [
            *["id", "market_day", "screened_at", "posted_at", "lacks", "bids_tested", "bids_failing"],
            *["resources_not_tested", "resources_mitigated", "adjustment"],
        ]


class FindingSerializer(serializers.ModelSerializer[Finding]):
    party = serializers.CharField()
    amount = MoneyField(allow_null=True)
    handling = serializers.CharField()

    class Meta:
        model = Finding
        fields = [
            *["id", "run", "kind", "party", "resource", "subject", "market", "component"],
            *["hours", "extent", "amount", "is_repeat", "handling"],
        ]


class DispositionSerializer(serializers.Serializer[Any]):
    handling = serializers.ChoiceField(Handling.choices)
    reason = serializers.CharField()


class PostingSerializer(serializers.ModelSerializer[Posting]):
    party = serializers.CharField()
    guarantee_as_bid = MoneyField()
    guarantee_mitigated = MoneyField()
    adjustment = MoneyField()
    request_deadline = DeadlineSerializer()

    class Meta:
        model = Posting
        fields = [
            *["id", "party", "resource", "market_day", "revision", "posted_at", "from_consultation"],
            *["guarantee_as_bid", "guarantee_mitigated", "adjustment", "is_estimate", "mitigated_bids"],
            "request_deadline",
        ]


class RunFindingFilter(FindingFilter):
    run = django_filters.ModelChoiceFilter(queryset=Run.objects.all())


@open_to(ISO_AND_MMU)
class RunViewSet(VisibleViewSet):
    queryset = Run.objects.all()
    serializer_class = RunSerializer
    filterset_class = RunFilter

    @open_to(ISO)
    @extend_schema(request=ScreenSerializer, responses={202: JobSerializer})
    def create(self, request: Request) -> Response:
        """Screen days in the background."""
        form = ScreenForm(form_data(request))
        require_valid(form)
        return Response(
            JobSerializer(runs.ask_for_screen(**form.days(), by=self.user)).data, status.HTTP_202_ACCEPTED
        )

    @open_to(ISO)
    @extend_schema(request=None, responses=PostingSerializer(many=True))
    @action(
        detail=True,
        methods=["post"],
        url_path="post",
        url_name="post",
        pagination_class=None,
        filter_backends=[],
    )
    def post_results(self, request: Request, pk: str) -> Response:
        """Post the run. The answer lists what was new or revised."""
        return Response(PostingSerializer(postings.post(self.get_object(), self.user), many=True).data)


@open_to(ISO_AND_MMU)
class FindingViewSet(VisibleViewSet):
    queryset = Finding.objects.with_handling().select_related("party")
    serializer_class = FindingSerializer
    filterset_class = RunFindingFilter

    @open_to(ISO)
    @extend_schema(request=DispositionSerializer)
    @action(detail=True, methods=["post"])
    def dispose(self, request: Request, pk: str) -> Response:
        """Dismiss the finding, mark it as acted on, or reopen it."""
        finding, form = self.get_object(), DispositionForm(form_data(request))
        require_valid(form)
        findings.dispose(
            finding, Handling(form.cleaned_data["handling"]), form.cleaned_data["reason"], self.user
        )
        return Response(self.get_serializer(self.get_object()).data)


@open_to(CASE_PARTICIPANTS)
class PostingViewSet(VisibleViewSet):
    """Every posting and revision. A result's highest revision is the one that stands."""

    queryset = Posting.objects.select_related("party", "request_deadline")
    serializer_class = PostingSerializer
    filterset_class = PostingFilter


router = routers.SimpleRouter()
router.register("runs", RunViewSet)
router.register("findings", FindingViewSet)
router.register("postings", PostingViewSet)
