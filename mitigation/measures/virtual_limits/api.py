from typing import Any

from rest_framework import serializers

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS
from mitigation.cases.api.opening import OpeningViewSet
from mitigation.measures.convergence.serializers import (
    DivergenceCaseSerializer,
    ImposedSerializer,
    MegawattField,
)
from mitigation.measures.models.virtual_limits import VirtualLimitCase
from mitigation.measures.virtual_limits import services
from mitigation.measures.virtual_limits.forms import OpenForm


class VirtualQuantitySerializer(serializers.Serializer[Any]):
    zone = serializers.CharField()
    side = serializers.CharField()
    limit_mw = MegawattField(source="kw")
    first_hour = serializers.IntegerField()
    last_hour = serializers.IntegerField()


class VirtualLimitSerializer(ImposedSerializer):
    limits = VirtualQuantitySerializer(source="limits.each", many=True)


class VirtualLimitCaseSerializer(DivergenceCaseSerializer):
    measure = VirtualLimitSerializer(allow_null=True)

    class Meta(DivergenceCaseSerializer.Meta):
        model = VirtualLimitCase


@open_to(CASE_PARTICIPANTS)
class VirtualLimitCaseViewSet(OpeningViewSet):
    """What is particular to cases of limits on one participant. Their steps are under `cases`."""

    queryset = VirtualLimitCase.objects.select_related("party", "imposed")
    serializer_class = VirtualLimitCaseSerializer
    form_class = OpenForm
    open_case = staticmethod(services.open_case)
