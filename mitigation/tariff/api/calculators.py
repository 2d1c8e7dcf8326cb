from typing import Any

from django.http import Http404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import exceptions, serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import SIGNED_IN
from mitigation.accounts.viewsets import ComputedViewSet
from mitigation.core.api import paged, require_known
from mitigation.rules.calculators import CALCULATORS, Calculator
from mitigation.rules.errors import Refusal
from mitigation.tariff.calculations import answer


class CalculatorSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    title = serializers.CharField()
    input_schema = serializers.SerializerMethodField()

    def get_input_schema(self, calculator: Calculator) -> dict[str, Any]:
        return calculator.input_type.model_json_schema()


class QuestionSerializer(serializers.Serializer[Any]):
    input = serializers.DictField()
    as_of = serializers.DateField(required=False)


@open_to(SIGNED_IN)
class CalculatorViewSet(ComputedViewSet):
    lookup_field = "name"

    @extend_schema(
        parameters=[OpenApiParameter("q", description="Text in the title.")],
        responses=CalculatorSerializer(many=True),
    )
    def list(self, request: Request) -> Response:
        require_known(request, ["q"])
        text = request.query_params.get("q", "").casefold()
        found = [each for each in CALCULATORS.values() if text in each.title.casefold()]
        return paged(self, CalculatorSerializer, found)

    @extend_schema(
        parameters=[OpenApiParameter("name", str, OpenApiParameter.PATH)],
        request=QuestionSerializer,
        responses=OpenApiTypes.OBJECT,
    )
    @action(detail=True, methods=["post"])
    def calculate(self, request: Request, name: str) -> Response:
        """The result and its worked steps. Nothing is stored."""
        if name not in CALCULATORS:
            raise Http404
        if not isinstance(request.data, dict):
            raise exceptions.ParseError("Send a JSON object.")
        try:
            return Response(answer({**request.data, "rule": name}))
        except Refusal as refusal:
            raise exceptions.ValidationError({"input": [str(refusal)]}) from None
