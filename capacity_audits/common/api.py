from typing import Any

from rest_framework import serializers

from capacity_audits.common.filing import FilingForm
from mitigation.cases.api.filing import FilingViewSet

FIELDS = ["number", "party", "resource", "icap_kw", "ucap_kw", "outcome"]


class CapacitySerializer(serializers.ModelSerializer[Any]):
    party = serializers.CharField()


class CapacityFilingViewSet(FilingViewSet):
    def file(self, form: FilingForm) -> Any:
        return self.get_serializer(form.file()).data
