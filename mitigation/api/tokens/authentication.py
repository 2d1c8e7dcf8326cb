from typing import Any

from django.http import HttpRequest
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed, PermissionDenied
from rest_framework.permissions import SAFE_METHODS, BasePermission
from rest_framework.request import Request

from mitigation.accounts.models import User
from mitigation.api.models import Token
from mitigation.api.tokens import services
from mitigation.core.api import NEEDS_SIGN_IN, does_give_access
from mitigation.rules import wording

MEASURES_ROUTES = {"api:measures-list", "api_schema"}


def token_of(request: HttpRequest | Request) -> Token | None:
    """None where the request bears none. One that does not work is refused, even beside a session."""
    scheme, _, secret = request.headers.get("Authorization", "").partition(" ")
    if scheme.lower() != "bearer":
        return None
    token = services.find(secret.strip())
    if token is None:
        raise AuthenticationFailed("This token is not known.")
    if token.revoked_at or not token.user.is_active:
        raise AuthenticationFailed("This token was revoked.")
    if token.status == "expired":
        raise AuthenticationFailed(f"This token expired on {wording.moment(token.expires_at)}.")
    return token


class TokenAuthentication(BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[User, Token] | None:
        if (token := token_of(request)) is None:
            return None
        services.note_use(token)
        return token.user, token

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class WithinScope(BasePermission):
    def has_permission(self, request: Request, view: Any) -> bool:
        token, method = request.auth, request.method or ""
        if not isinstance(token, Token):
            return True
        if does_give_access(getattr(view, method.lower(), None)):
            raise PermissionDenied(NEEDS_SIGN_IN, "needs_sign_in")
        route = request.resolver_match and request.resolver_match.view_name
        if token.scope == Token.Scope.MEASURES and route not in MEASURES_ROUTES:
            raise PermissionDenied("This token may only read the register of measures.", "out_of_scope")
        if token.scope != Token.Scope.WRITE and method not in SAFE_METHODS:
            raise PermissionDenied("This token may only read.", "out_of_scope")
        return True
