from dataclasses import asdict

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from mitigation.accounts import services
from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.forms import MarketPartyForm, UserForm, party_form_for
from mitigation.accounts.models import MarketParty, User
from mitigation.accounts.roles import ADMINISTRATORS, PARTIES, SIGNED_IN
from mitigation.accounts.tables import MarketPartyFilter, MarketPartyTable, UserFilter, UserTable
from mitigation.core.forms import refusals_on
from mitigation.core.tables import listing
from mitigation.rules.errors import Refusal


@open_to(ADMINISTRATORS)
def user_list(request: SignedInRequest) -> HttpResponse:
    users = User.objects.visible_to(request.user).prefetch_related("parties")
    return render(request, "accounts/users.html", listing(request, users, UserTable, UserFilter))


@open_to(ADMINISTRATORS)
def user_add(request: SignedInRequest) -> HttpResponse:
    initial = {"role": request.GET.get("role"), "member_of": request.GET.getlist("party")}
    form = UserForm(request.POST or None, initial=initial)
    if form.is_valid():
        with refusals_on(form):
            person = form.save()
            messages.success(request, f"{person} is added.")
            return _invite(request, person)
    return render(request, "accounts/user_add.html", {"form": form})


@open_to(ADMINISTRATORS)
def user_detail(request: SignedInRequest, pk: int) -> HttpResponse:
    users = User.objects.visible_to(request.user)
    person = get_object_or_404(users, pk=pk)
    # The form changes its own copy, so a refused edit does not show as if it were saved.
    form = UserForm(request.POST or None, instance=users.get(pk=pk))
    if form.is_valid():
        with refusals_on(form):
            messages.success(request, f"{form.save()} is saved.")
            return redirect("home" if person == request.user else "accounts:users")
    context = {"person": person, "form": form, "invitation": request.session.pop(f"invitation-{pk}", None)}
    return render(request, "accounts/user.html", context)


@open_to(ADMINISTRATORS)
@require_POST
def user_invite(request: SignedInRequest, pk: int) -> HttpResponse:
    return _invite(request, get_object_or_404(User.objects.visible_to(request.user), pk=pk))


def _invite(request: SignedInRequest, person: User) -> HttpResponse:
    try:
        invitation = services.invite(person)
    except Refusal as refusal:
        messages.error(request, str(refusal))
    else:
        if invitation.link:
            request.session[f"invitation-{person.pk}"] = asdict(invitation)
        else:
            messages.success(request, invitation.message)
    return redirect("accounts:user", person.pk)


@open_to(SIGNED_IN)
def party_list(request: SignedInRequest) -> HttpResponse:
    parties = (
        MarketParty.objects.visible_to(request.user)
        .annotate(user_count=Count("users", filter=Q(users__is_active=True)))
        .order_by("name")
    )
    context = listing(
        request, parties, MarketPartyTable, None if request.user.is_party else MarketPartyFilter
    )
    return render(
        request, "accounts/parties.html", context | {"may_add": request.user.role in ADMINISTRATORS}
    )


@open_to(SIGNED_IN)
def party_detail(request: SignedInRequest, pk: int) -> HttpResponse:
    party = get_object_or_404(MarketParty.objects.visible_to(request.user), pk=pk)
    context = {
        "party": party,
        "memberships": party.memberships.filter(user__is_active=True).select_related("user").order_by("user"),
        "may_edit": party_form_for(request.user, party) is not None,
        "manages_users": request.user.role in ADMINISTRATORS,
    }
    return render(request, "accounts/party.html", context)


@open_to(ADMINISTRATORS)
def party_add(request: SignedInRequest) -> HttpResponse:
    form = MarketPartyForm(request.POST or None)
    if form.is_valid():
        messages.success(request, f"{form.save()} is added.")
        return redirect(form.instance)
    return render(request, "accounts/party_form.html", {"form": form})


@open_to(ADMINISTRATORS | PARTIES)
def party_edit(request: SignedInRequest, pk: int) -> HttpResponse:
    parties = MarketParty.objects.visible_to(request.user)
    party = get_object_or_404(parties, pk=pk)
    form_class = party_form_for(request.user, party)
    if form_class is None:
        raise PermissionDenied
    form = form_class(request.POST or None, instance=parties.get(pk=pk))
    if form.is_valid():
        messages.success(request, f"{form.save()} is saved.")
        return redirect(party)
    return render(request, "accounts/party_form.html", {"party": party, "form": form})
