"""Which roles may use a route. A route that states no audience is closed to all."""

from collections.abc import Callable
from typing import Any, TypeVar

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.cache import add_never_cache_headers
from django.utils.deprecation import MiddlewareMixin
from django_htmx.http import HttpResponseClientRefresh
from django_htmx.middleware import HtmxDetails
from rest_framework.permissions import BasePermission
from rest_framework.request import Request

from mitigation.accounts import sessions, two_factor
from mitigation.accounts.models import User
from mitigation.accounts.roles import SIGNED_OUT, Roles

View = TypeVar("View", bound=Callable[..., Any])


class SignedInRequest(HttpRequest):
    """What a view behind `open_to` receives."""

    user: User
    htmx: HtmxDetails


def open_to(audience: Roles) -> Callable[[View], View]:
    """State the audience of a view function, or of an API view class or one of its actions."""

    def state(view: View) -> View:
        view.audience = audience  # type: ignore[attr-defined]
        return view

    return state


def sets_up_two_factor(view: View) -> View:
    """Besides public pages, all that a user who owes a second factor may open."""
    view.sets_up_two_factor = True  # type: ignore[attr-defined]
    return view


def _comes_before_two_factor(view: object) -> bool:
    return SIGNED_OUT in audience_of(view) or hasattr(view, "sets_up_two_factor")


def audience_of(view: object) -> Roles:
    return getattr(getattr(view, "cls", view), "audience", frozenset())


def role_of(user: object) -> str:
    return user.role if isinstance(user, User) else SIGNED_OUT


class AudienceMiddleware(MiddlewareMixin):
    def process_view(
        self, request: SignedInRequest, view: Callable[..., Any], *_: Any
    ) -> HttpResponse | None:
        role = role_of(request.user)
        if role != SIGNED_OUT and not _comes_before_two_factor(view) and two_factor.is_owed(request.user):
            if hasattr(view, "cls"):
                raise PermissionDenied(two_factor.OWED)
            return HttpResponseClientRefresh() if request.htmx else redirect("mfa_activate_totp")
        # API views sign their callers in themselves; InAudience then checks them.
        if role in audience_of(view) or (hasattr(view, "cls") and audience_of(view)):
            return None
        if role != SIGNED_OUT:
            raise PermissionDenied
        if request.htmx:
            return HttpResponseClientRefresh()
        if texts := sessions.unsaved_texts(request):
            return render(request, "account/unsaved.html", {"texts": texts}, status=403)
        return redirect_to_login(request.get_full_path())

    def process_response(self, request: HttpRequest, response: HttpResponseBase) -> HttpResponseBase:
        # Bids must not stay behind in a proxy or on a shared computer.
        add_never_cache_headers(response)
        return response


class InAudience(BasePermission):
    """An action may narrow its view's audience, never widen it."""

    def has_permission(self, request: Request, view: Any) -> bool:
        # The middleware has checked a session. A token's user is known only now.
        if request.auth is not None and isinstance(request.user, User) and two_factor.is_owed(request.user):
            raise PermissionDenied(two_factor.OWED)
        action = getattr(view, (request.method or "").lower(), None)
        audience = audience_of(view)
        return role_of(request.user) in audience & getattr(action, "audience", audience)
