from typing import Any, cast

from django.db.models import QuerySet
from django.forms import ModelForm
from drf_spectacular.utils import extend_schema
from rest_framework import exceptions, generics, routers, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import BaseSerializer

from mitigation.accounts import members, oidc, serializers, services, two_factor
from mitigation.accounts.access import open_to
from mitigation.accounts.forms import (
    AffiliationForm,
    DatedEntryForm,
    InvitationForm,
    MarketPartyForm,
    TwoFactorResetForm,
    UserForm,
    WithdrawalForm,
    party_form_for,
)
from mitigation.accounts.models import (
    Affiliation,
    MarketParty,
    MarketPartyQuerySet,
    Membership,
    PartyInvitation,
    User,
)
from mitigation.accounts.roles import ADMINISTRATORS, KEEP_AFFILIATIONS, MMU, PARTIES, SIGNED_IN
from mitigation.accounts.tables import MarketPartyFilter, UserFilter
from mitigation.accounts.visibility import VisibleQuerySet
from mitigation.core.api import NEEDS_SIGN_IN, form_data, gives_access, require_valid


class VisibleViewSet(viewsets.ReadOnlyModelViewSet[Any]):
    """A collection cut down to what the caller may see."""

    @property
    def user(self) -> User:
        return cast(User, self.request.user)

    def get_queryset(self) -> QuerySet[Any]:
        rows = cast(VisibleQuerySet[Any], super().get_queryset())
        return rows.none() if getattr(self, "swagger_fake_view", False) else rows.visible_to(self.user)


class ComputedViewSet(viewsets.GenericViewSet[Any]):
    """A collection that is worked out when asked for. Its own form filters it."""

    filter_backends = ()

    @property
    def user(self) -> User:
        return cast(User, self.request.user)


class DatedEntryViewSet(VisibleViewSet):
    """A subclass opens `withdraw` to its writers. Entries are made through what they are about."""

    def withdrawn(self, request: Request) -> Response:
        entry, form = self.get_object(), WithdrawalForm(form_data(request))
        require_valid(form)
        entry.withdraw(self.user, form.cleaned_data["reason"])
        return Response(self.get_serializer(entry).data)


def entered(view: VisibleViewSet, form_class: type[DatedEntryForm]) -> Any:
    """Make a dated entry about the view's record."""
    subject, form = view.get_object(), form_class(form_data(view.request))
    require_valid(form)
    return form.enter(subject, view.user)


def _save(form_class: type[ModelForm[Any]], given: BaseSerializer[Any]) -> Any:
    """Save through the page's form. A field that was left out keeps its value."""
    given.is_valid(raise_exception=True)
    before = form_class(instance=given.instance)
    if closed := given.validated_data.keys() - before.fields.keys():
        raise exceptions.PermissionDenied(f"You may not change {', '.join(sorted(closed))}.")
    form = form_class({**before.initial, **given.validated_data}, instance=given.instance)
    require_valid(form)
    return form.save()


@open_to(SIGNED_IN)
class MeView(generics.RetrieveAPIView[User]):
    """The caller's own account."""

    serializer_class = serializers.UserSerializer

    def get_object(self) -> User:
        return cast(User, self.request.user)


@open_to(ADMINISTRATORS)
class UserViewSet(VisibleViewSet):
    """Accounts. One is closed by setting `is_active` to false, and never deleted."""

    queryset = User.objects.prefetch_related("memberships__party")
    serializer_class = serializers.UserSerializer
    filterset_class = UserFilter

    @gives_access
    @extend_schema(request=serializers.UserInputSerializer, responses={201: serializers.NewUserSerializer})
    def create(self, request: Request) -> Response:
        user = _save(UserForm, serializers.UserInputSerializer(data=request.data))
        created = serializers.NewUserSerializer({"user": user, "invitation": services.invite(user)})
        return Response(created.data, status.HTTP_201_CREATED)

    @extend_schema(request=serializers.UserChangeSerializer)
    def partial_update(self, request: Request, pk: str) -> Response:
        """A token may close an account. Any other change could give access, and needs a signed-in session."""
        if request.auth and request.data != {"is_active": False}:
            raise exceptions.PermissionDenied(NEEDS_SIGN_IN, "needs_sign_in")
        user = _save(
            UserForm, serializers.UserChangeSerializer(self.get_object(), request.data, partial=True)
        )
        return Response(self.get_serializer(User.objects.get(pk=user.pk)).data)

    @gives_access
    @extend_schema(request=None, responses=serializers.InvitationSerializer)
    @action(detail=True, methods=["post"], url_path="password-link")
    def password_link(self, request: Request, pk: str) -> Response:
        return Response(serializers.InvitationSerializer(services.invite(self.get_object())).data)

    @gives_access
    @extend_schema(request=TwoFactorResetForm, responses={204: None})
    @action(detail=True, methods=["post"], url_path="reset-two-factor")
    def reset_two_factor(self, request: Request, pk: str) -> Response:
        """For someone else's lost device."""
        person, form = self.get_object(), TwoFactorResetForm(form_data(request))
        if person == self.user:
            raise exceptions.PermissionDenied(
                "Turn your own off under Your account, which asks you to sign in again."
            )
        require_valid(form)
        two_factor.reset(person, form.cleaned_data["reason"])
        return Response(status=status.HTTP_204_NO_CONTENT)

    @gives_access
    @extend_schema(request=None, responses={204: None})
    @action(detail=True, methods=["post"])
    def unlink(self, request: Request, pk: str) -> Response:
        """Forget the user's identity at the staff sign-in provider."""
        oidc.unlink(self.get_object())
        return Response(status=status.HTTP_204_NO_CONTENT)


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
        party = _save(MarketPartyForm, self.get_serializer(data=request.data))
        return Response(
            self.get_serializer(self.get_queryset().get(pk=party.pk)).data, status.HTTP_201_CREATED
        )

    @open_to(ADMINISTRATORS | PARTIES)
    def partial_update(self, request: Request, pk: str) -> Response:
        party = self.get_object()
        form_class = party_form_for(self.user, party)
        if form_class is None:
            raise exceptions.PermissionDenied("Only the party's administrator may change its notice address.")
        party = _save(form_class, self.get_serializer(party, request.data, partial=True))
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
    @extend_schema(request=WithdrawalForm, description="Takes: reason.")
    @action(detail=True, methods=["post"])
    def withdraw(self, request: Request, pk: str) -> Response:
        return self.withdrawn(request)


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


router = routers.SimpleRouter()
router.register("users", UserViewSet)
router.register("parties", MarketPartyViewSet, basename="party")
router.register("affiliations", AffiliationViewSet)
router.register("members", MemberViewSet, basename="member")
router.register("invitations", PartyInvitationViewSet, basename="invitation")
