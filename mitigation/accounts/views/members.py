"""A Market Party's administrators manage its users, and those whom they invite answer."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from mitigation.accounts import members
from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.forms import InvitationForm, JoinForm
from mitigation.accounts.models import MarketParty, Membership, PartyInvitation, User
from mitigation.accounts.roles import PARTIES, PUBLIC
from mitigation.core.forms import post_data, refusals_on
from mitigation.rules.errors import Refusal

NOT_EMAILED = (
    "No e-mail went out. Someone who has an account finds the invitation on signing in. "
    "Anyone else gets its link from the ISO’s administrator, who has been asked to pass it on."
)


@contextmanager
def _reporting(request: HttpRequest, success: str) -> Iterator[None]:
    try:
        yield
    except Refusal as refusal:
        messages.error(request, str(refusal))
    else:
        messages.success(request, success)


def _membership(request: SignedInRequest, pk: int) -> Membership:
    membership = get_object_or_404(Membership.objects.visible_to(request.user).active(), pk=pk)
    members.require_administrator(request.user, membership.party)
    return membership


@open_to(PARTIES)
def invite(request: SignedInRequest, pk: int) -> HttpResponse:
    party = get_object_or_404(MarketParty.objects.visible_to(request.user), pk=pk)
    members.require_administrator(request.user, party)
    form = InvitationForm(post_data(request))
    if form.is_valid():
        with refusals_on(form):
            invitation = members.invite(party, request.user, **form.cleaned_data)
            messages.success(request, f"{invitation.email} is invited.")
            if not invitation.was_emailed:
                messages.warning(request, NOT_EMAILED)
            return redirect(party)
    lead = f"Whoever accepts will see all the postings, cases, bids and costs of {party}."
    context = {"subject": party, "form": form, "title": "Invite a user", "lead": lead, "button": "Invite"}
    return render(request, "accounts/form.html", context)


@open_to(PARTIES)
@require_POST
def withdraw_invitation(request: SignedInRequest, pk: int) -> HttpResponse:
    invitation = get_object_or_404(PartyInvitation.objects.visible_to(request.user), pk=pk)
    with _reporting(request, f"The invitation to {invitation.email} is withdrawn."):
        members.withdraw(invitation, request.user)
    return redirect(invitation.party)


@open_to(PARTIES)
@require_POST
def set_administrator(request: SignedInRequest, pk: int) -> HttpResponse:
    membership, wanted = _membership(request, pk), request.POST.get("is_administrator") == "yes"
    with _reporting(request, f"{membership.user} is {'now' if wanted else 'no longer'} an administrator."):
        members.set_administrator(membership, request.user, wanted)
    return redirect(membership.party)


@open_to(PARTIES)
def remove(request: SignedInRequest, pk: int) -> HttpResponse:
    membership = _membership(request, pk)
    if request.method != "POST":
        return render(request, "accounts/remove.html", {"membership": membership})
    with _reporting(request, f"{membership.user} no longer acts for {membership.party}."):
        members.remove(membership, request.user)
    return redirect("accounts:parties" if membership.user == request.user else membership.party)


@open_to(PARTIES)
@require_POST
def answer(request: SignedInRequest, pk: int) -> HttpResponse:
    invitation = get_object_or_404(PartyInvitation.objects.filter(email=request.user.email), pk=pk)
    accepts = request.POST.get("accepts") == "yes"
    with _reporting(request, f"You now act for {invitation.party}." if accepts else "You have declined."):
        members.answer(invitation, request.user, accepts)
    return redirect("accounts:parties")


@open_to(PUBLIC)
def join(request: HttpRequest, key: str) -> HttpResponse:
    invitation, form = members.invitation_for(key), JoinForm(post_data(request))
    account = User.objects.filter(email=invitation.email).first() if invitation else None
    if invitation and not account and form.is_valid():
        with refusals_on(form):
            members.join(invitation, form.cleaned_data["name"], form.cleaned_data["password"])
            messages.success(request, f"Your account is ready. Sign in as {invitation.email}.")
            return redirect("account_login")
    context = {"invitation": invitation, "account": account, "form": form}
    return render(request, "accounts/join.html", context, status=200 if invitation else 404)
