from rest_framework import status
from rest_framework.request import Request
from rest_framework.response import Response

from consultations.common import requests
from mitigation.accounts.access import open_to
from mitigation.accounts.api import VisibleViewSet
from mitigation.accounts.roles import ISO, PARTIES
from mitigation.core.api import form_data, require_valid

FIELDS = ["number", "resource", "received_at", "channel", "outcome"]


class PartyRequestViewSet(VisibleViewSet):
    form_class: type[requests.PartyRequestForm]
    lookup_field = "number"

    @open_to(PARTIES | ISO)
    def create(self, request: Request) -> Response:
        """File a request, with the fields of the portal's form. With the same `once`, it is filed once."""
        form = self.form_class(form_data(request), request.FILES, user=self.user)
        require_valid(form)
        return Response(self.get_serializer(requests.file_request(form)).data, status.HTTP_201_CREATED)
