from drf_spectacular.utils import extend_schema
from rest_framework import status
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS
from mitigation.accounts.viewsets import SignedInView
from mitigation.core.api import gives_access
from mitigation.desk import serializers
from mitigation.desk.services import feeds


@open_to(CASE_PARTICIPANTS)
class FeedView(SignedInView):
    @gives_access
    @extend_schema(request=None, responses={201: serializers.FeedSerializer})
    def post(self, request: Request) -> Response:
        """Make the caller's iCal address, and end the one before. It cannot be read again."""
        return Response({"url": feeds.issue(self.user)}, status.HTTP_201_CREATED)

    @extend_schema(responses={204: None})
    def delete(self, request: Request) -> Response:
        """End the caller's iCal address."""
        feeds.revoke(self.user)
        return Response(status=status.HTTP_204_NO_CONTENT)
