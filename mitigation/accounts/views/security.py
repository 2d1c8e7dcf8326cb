"""A user's own account, the access log, and what an administrator does about sign-in."""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.middleware.csrf import get_token
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from mitigation.accounts import access_log, endings, lockout, oidc, sessions, two_factor
from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.forms import TwoFactorResetForm, TwoFactorRolesForm
from mitigation.accounts.models import AccessEntry, Attempts, User
from mitigation.accounts.roles import ADMINISTRATORS, PUBLIC, SIGNED_IN, SUPERVISORS, Role
from mitigation.accounts.tables import AccessFilter, AccessTable, OwnAccessFilter, OwnAccessTable
from mitigation.core.forms import post_data, refusals_on
from mitigation.core.tables import listing


def sign_in_facts(user: User) -> dict[str, Any]:
    return {
        "has_two_factor": two_factor.is_on(user),
        "needs_two_factor": two_factor.is_required(user),
        "is_linked": oidc.is_linked(user),
        "lock": lockout.lock_on(user),
    }


@open_to(SIGNED_IN)
def account(request: SignedInRequest) -> HttpResponse:
    user = request.user
    entries = AccessEntry.objects.visible_to(user).filter(user=user).select_related("by")
    context = sign_in_facts(user) | {"codes_left": two_factor.codes_left(user)}
    context |= listing(request, entries, OwnAccessTable, OwnAccessFilter)
    return render(request, "accounts/account.html", context)


@open_to(SIGNED_IN)
@require_POST
def sign_out_elsewhere(request: SignedInRequest) -> HttpResponse:
    endings.end_access(request.user)
    update_session_auth_hash(request, request.user)
    access_log.record(access_log.Kind.SIGN_OUT, request.user, "Everywhere else")
    messages.success(
        request, "Your other browsers are signed out. Your calendar feed and API tokens are revoked."
    )
    return redirect("mfa_index")


@open_to(PUBLIC)
def session(request: HttpRequest) -> HttpResponse:
    """What static/session.js asks. A post says that the user is still there."""
    if not request.user.is_authenticated:
        return JsonResponse({"user": None})
    if request.method == "POST":
        sessions.touch(request)
    idle, whole = sessions.seconds_left(request)
    return JsonResponse({"user": request.user.pk, "idle": idle, "whole": whole, "csrf": get_token(request)})


@open_to(ADMINISTRATORS | SUPERVISORS)
def log(request: SignedInRequest) -> HttpResponse:
    entries = AccessEntry.objects.visible_to(request.user).select_related("user", "by")
    return render(request, "accounts/access_log.html", listing(request, entries, AccessTable, AccessFilter))


@open_to(ADMINISTRATORS)
def security(request: SignedInRequest) -> HttpResponse:
    data = post_data(request)
    form = TwoFactorRolesForm(data, initial={"roles": list(two_factor.required_roles())})
    if form.is_valid():
        with refusals_on(form):
            two_factor.require_of(form.cleaned_data["roles"], request.user)
            messages.success(request, "The two-factor requirement is saved, and applies from now.")
            return redirect("accounts:security")
    users = User.objects.visible_to(request.user).filter(is_active=True).order_by("role").values("role")
    counts = users.annotate(all=Count("pk"), on=Count("pk", Q(pk__in=two_factor.apps().values("user"))))
    context = {
        "form": form,
        "uptake": [(Role(row["role"]).label, row["on"], row["all"]) for row in counts],
        "locks": Attempts.objects.visible_to(request.user).locked(),
        "limits": lockout.LIMITS,
        "lock_minutes": lockout.MINUTES,
        "idle_minutes": settings.SESSION_IDLE_AGE // 60,
        "session_hours": settings.SESSION_COOKIE_AGE // 3600,
        "issuer": (oidc.configured() or {}).get("provider_id"),
        "callback": oidc.callback_url(),
    }
    return render(request, "accounts/security.html", context)


@open_to(ADMINISTRATORS)
@require_POST
def lift(request: SignedInRequest, pk: int) -> HttpResponse:
    if lock := Attempts.objects.visible_to(request.user).locked().filter(pk=pk).first():
        lockout.lift(lock)
        messages.success(request, f"The lockout of {lock.key} is lifted.")
    else:
        messages.info(request, "That lockout had already ended.")
    return redirect("accounts:security")


@open_to(ADMINISTRATORS)
def reset_two_factor(request: SignedInRequest, pk: int) -> HttpResponse:
    person = get_object_or_404(User.objects.visible_to(request.user), pk=pk)
    if person == request.user:
        # That page asks for a fresh sign-in, which this one must not be a way round.
        return redirect("mfa_deactivate_totp")
    form = TwoFactorResetForm(post_data(request))
    if form.is_valid():
        with refusals_on(form):
            two_factor.reset(person, form.cleaned_data["reason"])
            messages.success(request, f"{person} can now sign in without a code, and set up a new device.")
            return redirect("accounts:user", pk)
    return render(request, "accounts/two_factor_reset.html", {"person": person, "form": form})


@open_to(ADMINISTRATORS)
@require_POST
def unlink(request: SignedInRequest, pk: int) -> HttpResponse:
    person = get_object_or_404(User.objects.visible_to(request.user), pk=pk)
    oidc.unlink(person)
    messages.success(request, f"The next staff sign-in as {person.email} makes a new link.")
    return redirect("accounts:user", pk)
