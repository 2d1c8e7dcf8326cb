from typing import Any

from consultations.common import requests
from mitigation.cases.api.filing import FilingViewSet

FIELDS = ["number", "resource", "received_at", "channel", "outcome"]


class PartyRequestViewSet(FilingViewSet):
    def file(self, form: requests.PartyRequestForm) -> Any:
        return self.get_serializer(requests.file_request(form)).data
