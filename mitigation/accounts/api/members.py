from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts import members, serializers
from mitigation.accounts.access import open_to
from mitigation.accounts.models import Membership, PartyInvitation
from mitigation.accounts.roles import ADMINISTRATORS, PARTIES, SIGNED_IN
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.core.api import gives_access


@open_to(SIGNED_IN)
class MemberViewSet(VisibleViewSet):
    """Who acts for each party. The party's administrators change and remove them."""

    queryset = Membership.objects.active().select_related("user").order_by("pk")
    serializer_class = serializers.MemberSerializer

    @gives_access
    @open_to(PARTIES)
    def partial_update(self, request: Request, pk: str) -> Response:
        membership, given = self.get_object(), self.get_serializer(data=request.data)
        given.is_valid(raise_exception=True)
        members.set_administrator(membership, self.user, given.validated_data["is_administrator"])
        return Response(self.get_serializer(membership).data)

    @open_to(PARTIES)
    def destroy(self, request: Request, pk: str) -> Response:
        members.remove(self.get_object(), self.user)
        return Response(status=status.HTTP_204_NO_CONTENT)


@open_to(ADMINISTRATORS | PARTIES)
class PartyInvitationViewSet(VisibleViewSet):
    """Open invitations: those of the caller's parties, and those addressed to the caller."""

    queryset = PartyInvitation.objects.select_related("party")
    serializer_class = serializers.PartyInvitationSerializer

    def get_queryset(self) -> QuerySet[Any]:
        sent: Any = super().get_queryset()
        if getattr(self, "swagger_fake_view", False):
            return sent
        return sent.pending() | PartyInvitation.objects.addressed_to(self.user)

    @open_to(PARTIES)
    def destroy(self, request: Request, pk: str) -> Response:
        members.withdraw(self.get_object(), self.user)
        return Response(status=status.HTTP_204_NO_CONTENT)

    @open_to(PARTIES)
    @extend_schema(request=serializers.AnswerSerializer, responses={204: None})
    @action(detail=True, methods=["post"])
    def answer(self, request: Request, pk: str) -> Response:
        invitation, given = self.get_object(), serializers.AnswerSerializer(data=request.data)
        given.is_valid(raise_exception=True)
        members.answer(invitation, self.user, given.validated_data["accepts"])
        return Response(status=status.HTTP_204_NO_CONTENT)
