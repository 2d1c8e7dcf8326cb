from typing import Any, cast

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import exceptions, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts import members, serializers
from mitigation.accounts.access import open_to
from mitigation.accounts.forms import (
    AffiliationForm,
    InvitationForm,
    MarketPartyForm,
    WithdrawalForm,
    party_form_for,
)
from mitigation.accounts.models import Affiliation, MarketParty, MarketPartyQuerySet
from mitigation.accounts.roles import ADMINISTRATORS, KEEP_AFFILIATIONS, MMU, PARTIES, SIGNED_IN
from mitigation.accounts.tables import MarketPartyFilter
from mitigation.accounts.viewsets import DatedEntryViewSet, VisibleViewSet, entered, save_through
from mitigation.core.api import form_data, gives_access, require_valid


@open_to(SIGNED_IN)
class MarketPartyViewSet(VisibleViewSet):
    """Market Parties. A party's own administrator may change its two addresses and nothing else."""

    queryset = MarketParty.objects.all()
    serializer_class = serializers.MarketPartySerializer
    filterset_class = MarketPartyFilter

    def get_queryset(self) -> QuerySet[Any]:
        return cast(MarketPartyQuerySet, super().get_queryset()).with_group()

    @open_to(ADMINISTRATORS)
    def create(self, request: Request) -> Response:
        party = save_through(MarketPartyForm, self.get_serializer(data=request.data))
        return self.created(self.get_queryset().get(pk=party.pk))

    @open_to(ADMINISTRATORS | PARTIES)
    def partial_update(self, request: Request, pk: str) -> Response:
        party = self.get_object()
        form_class = party_form_for(self.user, party)
        if form_class is None:
            raise exceptions.PermissionDenied("Only the party's administrator may change its notice address.")
        party = save_through(form_class, self.get_serializer(party, request.data, partial=True))
        return Response(self.get_serializer(party).data)

    @gives_access
    @open_to(PARTIES)
    @extend_schema(
        request=serializers.InviteSerializer, responses={201: serializers.PartyInvitationSerializer}
    )
    @action(detail=True, methods=["post"])
    def invite(self, request: Request, pk: str) -> Response:
        """For the party's administrators. The answer is the same whether or not the address has an account."""
        party, form = self.get_object(), InvitationForm(form_data(request))
        members.require_administrator(self.user, party)
        require_valid(form)
        invitation = members.invite(party, self.user, **form.cleaned_data)
        return Response(serializers.PartyInvitationSerializer(invitation).data, status.HTTP_201_CREATED)

    @open_to(KEEP_AFFILIATIONS)
    @extend_schema(request=AffiliationForm, responses={201: serializers.AffiliationSerializer})
    @action(detail=True, methods=["post"])
    def affiliate(self, request: Request, pk: str) -> Response:
        """Takes: group (empty to leave one), effective_from, reason."""
        entry = entered(self, AffiliationForm)
        return Response(serializers.AffiliationSerializer(entry).data, status.HTTP_201_CREATED)


@open_to(KEEP_AFFILIATIONS | MMU)
class AffiliationViewSet(DatedEntryViewSet):
    """Each party's affiliate group, from a market day until its next entry."""

    queryset = Affiliation.objects.all()
    serializer_class = serializers.AffiliationSerializer
    filterset_fields = ["party", "group"]

    @open_to(KEEP_AFFILIATIONS)
    @extend_schema(request=WithdrawalForm)
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, pk: str) -> Response:
        return self.withdrawn(request)
