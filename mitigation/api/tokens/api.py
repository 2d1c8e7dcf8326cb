from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import SIGNED_IN
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.api.models import Token
from mitigation.api.tokens import services
from mitigation.api.tokens.forms import TokenForm
from mitigation.api.tokens.tables import TokenFilter
from mitigation.core.api import form_data, gives_access, require_valid


class TokenSerializer(serializers.ModelSerializer[Token]):
    status = serializers.CharField(help_text="`active`, `expired` or `revoked`.")

    class Meta:
        model = Token
        fields = [
            *["id", "user", "name", "scope", "ends_with", "status"],
            *["made_at", "expires_at", "last_used_at", "revoked_at", "revoked_by"],
        ]


class NewTokenSerializer(serializers.Serializer[dict[str, object]]):
    token = TokenSerializer()
    secret = serializers.CharField(help_text="It cannot be read again.")


@open_to(SIGNED_IN)
class TokenViewSet(VisibleViewSet):
    """The caller's tokens, or for an administrator everyone's."""

    queryset = Token.objects.all()
    serializer_class = TokenSerializer
    filterset_class = TokenFilter

    @gives_access
    @extend_schema(request=TokenForm, responses={201: NewTokenSerializer})
    def create(self, request: Request) -> Response:
        """Make a token for the caller."""
        form = TokenForm(form_data(request), self.user)
        require_valid(form)
        token, secret = services.issue(self.user, **form.cleaned_data)
        return Response(NewTokenSerializer({"token": token, "secret": secret}).data, status.HTTP_201_CREATED)

    def destroy(self, request: Request, pk: str) -> Response:
        """Revoke the token."""
        services.revoke(self.get_object(), self.user)
        return Response(status=status.HTTP_204_NO_CONTENT)
