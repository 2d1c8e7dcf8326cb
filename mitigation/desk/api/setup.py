from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import ADMINISTRATORS
from mitigation.accounts.viewsets import SignedInView
from mitigation.desk import checklist


class SetupStepSerializer(serializers.Serializer[checklist.Step]):
    title = serializers.CharField()
    done = serializers.BooleanField()
    detail = serializers.CharField()


@open_to(ADMINISTRATORS)
class SetupView(SignedInView):
    @extend_schema(responses=SetupStepSerializer(many=True))
    def get(self, request: Request) -> Response:
        """What the installation needs before its first posting."""
        return Response([SetupStepSerializer(step).data for step in checklist.steps(self.user)])
