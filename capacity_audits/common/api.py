from typing import Any

from rest_framework import serializers

from capacity_audits.common.filing import FilingForm
from mitigation.cases.api.filing import FilingViewSet
from mitigation.core.api import PartyNameField, ScaledField

FIELDS = ["number", "party", "party_name", "resource", "icap_mw", "ucap_mw", "outcome"]


class CapacitySerializer(serializers.ModelSerializer[Any]):
    party_name = PartyNameField()
    icap_mw = ScaledField("icap_kw", 3)
    ucap_mw = ScaledField("ucap_kw", 3)


class CapacityFilingViewSet(FilingViewSet):
    def file(self, form: FilingForm) -> Any:
        return self.get_serializer(form.file()).data
