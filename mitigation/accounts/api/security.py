from typing import Any

from django.db.models import QuerySet
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts import lockout, two_factor
from mitigation.accounts.access import open_to
from mitigation.accounts.models import AccessEntry, Attempts
from mitigation.accounts.roles import ADMINISTRATORS, SIGNED_IN, Role
from mitigation.accounts.viewsets import SignedInView, VisibleViewSet
from mitigation.core.api import gives_access


class AccessEntrySerializer(serializers.ModelSerializer[AccessEntry]):
    detail = serializers.SerializerMethodField()

    class Meta:
        model = AccessEntry
        fields = ["id", "at", "kind", "user", "by", "address", "detail"]

    def get_detail(self, entry: AccessEntry) -> str:
        return entry.detail_for(self.context["request"].user)


@open_to(SIGNED_IN)
class AccessLogViewSet(VisibleViewSet):
    """Sign-ins, changes to accounts, and downloads."""

    queryset = AccessEntry.objects.all()
    serializer_class = AccessEntrySerializer


class LockoutSerializer(serializers.ModelSerializer[Attempts]):
    class Meta:
        model = Attempts
        fields = ["id", "scope", "key", "until"]


@open_to(ADMINISTRATORS)
class LockoutViewSet(VisibleViewSet):
    """The e-mail and network addresses that may not sign in just now."""

    queryset = Attempts.objects.all()
    serializer_class = LockoutSerializer

    def get_queryset(self) -> QuerySet[Attempts]:
        rows: Any = super().get_queryset()
        return rows.locked()

    @gives_access
    def destroy(self, request: Request, pk: str) -> Response:
        """Lift the lockout."""
        lockout.lift(self.get_object())
        return Response(status=status.HTTP_204_NO_CONTENT)


class TwoFactorSerializer(serializers.Serializer[Any]):
    roles = serializers.ListField(child=serializers.ChoiceField(Role.choices))


@open_to(ADMINISTRATORS)
class TwoFactorView(SignedInView):
    """The roles that must sign in with a second factor."""

    serializer_class = TwoFactorSerializer

    def get(self, request: Request) -> Response:
        return Response({"roles": sorted(two_factor.required_roles())})

    @gives_access
    def put(self, request: Request) -> Response:
        given = TwoFactorSerializer(data=request.data)
        given.is_valid(raise_exception=True)
        two_factor.require_of(given.validated_data["roles"], self.user)
        return self.get(request)
