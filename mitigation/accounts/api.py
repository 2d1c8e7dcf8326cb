from typing import Any, cast

from django.db.models import QuerySet
from django.forms import ModelForm
from drf_spectacular.utils import extend_schema
from rest_framework import exceptions, generics, routers, status, viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import BaseSerializer

from mitigation.accounts import serializers, services
from mitigation.accounts.access import open_to
from mitigation.accounts.forms import MarketPartyForm, UserForm, party_form_for
from mitigation.accounts.models import MarketParty, User
from mitigation.accounts.roles import ADMINISTRATORS, PARTIES, SIGNED_IN
from mitigation.accounts.tables import MarketPartyFilter, UserFilter
from mitigation.accounts.visibility import VisibleQuerySet
from mitigation.core.api import require_valid


class VisibleViewSet(viewsets.ReadOnlyModelViewSet[Any]):
    """A collection cut down to what the caller may see."""

    @property
    def user(self) -> User:
        return cast(User, self.request.user)

    def get_queryset(self) -> QuerySet[Any]:
        rows = cast(VisibleQuerySet[Any], super().get_queryset())
        return rows.none() if getattr(self, "swagger_fake_view", False) else rows.visible_to(self.user)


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

    @extend_schema(request=serializers.UserInputSerializer, responses={201: serializers.NewUserSerializer})
    def create(self, request: Request) -> Response:
        user = _save(UserForm, serializers.UserInputSerializer(data=request.data))
        created = serializers.NewUserSerializer({"user": user, "invitation": services.invite(user)})
        return Response(created.data, status.HTTP_201_CREATED)

    @extend_schema(request=serializers.UserChangeSerializer)
    def partial_update(self, request: Request, pk: str) -> Response:
        user = _save(
            UserForm, serializers.UserChangeSerializer(self.get_object(), request.data, partial=True)
        )
        return Response(self.get_serializer(User.objects.get(pk=user.pk)).data)

    @extend_schema(request=None, responses=serializers.InvitationSerializer)
    @action(detail=True, methods=["post"], url_path="password-link")
    def password_link(self, request: Request, pk: str) -> Response:
        return Response(serializers.InvitationSerializer(services.invite(self.get_object())).data)


@open_to(SIGNED_IN)
class MarketPartyViewSet(VisibleViewSet):
    """Market Parties. A party's own administrator may change its `notice_email` and nothing else."""

    queryset = MarketParty.objects.all()
    serializer_class = serializers.MarketPartySerializer
    filterset_class = MarketPartyFilter

    @open_to(ADMINISTRATORS)
    def create(self, request: Request) -> Response:
        party = _save(MarketPartyForm, self.get_serializer(data=request.data))
        return Response(self.get_serializer(party).data, status.HTTP_201_CREATED)

    @open_to(ADMINISTRATORS | PARTIES)
    def partial_update(self, request: Request, pk: str) -> Response:
        party = self.get_object()
        form_class = party_form_for(self.user, party)
        if form_class is None:
            raise exceptions.PermissionDenied("Only the party's administrator may change its notice address.")
        party = _save(form_class, self.get_serializer(party, request.data, partial=True))
        return Response(self.get_serializer(party).data)


router = routers.SimpleRouter()
router.register("users", UserViewSet)
router.register("parties", MarketPartyViewSet, basename="party")
