from rest_framework import serializers

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import ISO_AND_MMU
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.core.api import PartyNameField, ScaledField
from mitigation.screens.models import Outage, TransmissionOperation
from mitigation.screens.outages.views import OutageFilter


class OutageSerializer(serializers.ModelSerializer[Outage]):
    outage_type = serializers.CharField(source="kind")
    unavailable_mw = ScaledField("kw", 3)
    standing = serializers.CharField()

    class Meta:
        model = Outage
        fields = ["id", "resource", "outage_type", "start", "end", "unavailable_mw", "cause", "standing"]


class TransmissionOperationSerializer(serializers.ModelSerializer[TransmissionOperation]):
    party_name = PartyNameField()
    shadow_price = ScaledField("shadow_microdollars", 6)
    outage = serializers.CharField()
    lost_mw = ScaledField("kw", 3, allow_null=True)

    class Meta:
        model = TransmissionOperation
        fields = [
            *["id", "facility", "party", "party_name", "start", "end", "instruction", "followed"],
            *["shadow_price", "outage", "lost_mw"],
        ]


@open_to(ISO_AND_MMU)
class OutageViewSet(VisibleViewSet):
    queryset = Outage.objects.with_standing()
    serializer_class = OutageSerializer
    filterset_class = OutageFilter


@open_to(ISO_AND_MMU)
class TransmissionOperationViewSet(VisibleViewSet):
    queryset = TransmissionOperation.objects.select_related("party")
    serializer_class = TransmissionOperationSerializer
