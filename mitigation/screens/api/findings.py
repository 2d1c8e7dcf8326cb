from typing import Any

import django_filters
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import ISO, ISO_AND_MMU
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.cases.api.opening import OpeningViewSet
from mitigation.core.api import form_data, require_valid, with_record
from mitigation.screens.forms import DismissalForm, DispositionForm
from mitigation.screens.models import Finding, Handling, Run
from mitigation.screens.serializers import DismissalSerializer, DispositionSerializer, FindingSerializer
from mitigation.screens.services import findings
from mitigation.screens.tables import FindingFilter


class RunFindingFilter(FindingFilter):
    run = django_filters.ModelChoiceFilter(queryset=Run.objects.all())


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

    @open_to(ISO)
    @extend_schema(request=DismissalSerializer, responses=DismissalSerializer)
    @action(detail=False, methods=["post"])
    def dismiss(self, request: Request) -> Response:
        """Dismiss several findings for one reason. Those that are not open are left as they are."""
        form = DismissalForm(form_data(request), user=self.user)
        require_valid(form)
        return Response({"dismissed": findings.dismiss(by=self.user, **form.cleaned_data)})


class FromFindingSerializer(serializers.Serializer[Any]):
    finding = serializers.IntegerField(min_value=1, max_value=2**62)


def finding_in(request: Request) -> Finding:
    given = FromFindingSerializer(data=form_data(request))
    given.is_valid(raise_exception=True)
    user: Any = request.user
    return get_object_or_404(Finding.objects.visible_to(user), pk=given.validated_data["finding"])


class FindingCaseViewSet(OpeningViewSet):
    """The cases of one kind that the ISO opens on a finding."""

    @property
    def body(self) -> Any:
        return with_record(self.form_class, finding=int)

    def origin(self) -> dict[str, Any]:
        return {"finding": finding_in(self.request)}
