from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.affiliations import affiliates_on
from mitigation.accounts.forms import AffiliationForm, MarketPartyForm, party_form_for
from mitigation.accounts.models import Affiliation, MarketParty, PartyInvitation
from mitigation.accounts.roles import ADMINISTRATORS, KEEP_AFFILIATIONS, PARTIES, SIGNED_IN
from mitigation.accounts.tables import MarketPartyFilter, MarketPartyTable
from mitigation.accounts.views import dated
from mitigation.core.forms import post_data
from mitigation.core.tables import listing


@open_to(SIGNED_IN)
def party_list(request: SignedInRequest) -> HttpResponse:
    parties = (
        MarketParty.objects.visible_to(request.user)
        .with_group()
        .annotate(user_count=Count("users", filter=Q(users__is_active=True)))
        .order_by("name")
    )
    context = listing(
        request, parties, MarketPartyTable, None if request.user.is_party else MarketPartyFilter
    )
    context["may_add"] = request.user.role in ADMINISTRATORS
    context["invitations"] = PartyInvitation.objects.addressed_to(request.user)
    return render(request, "accounts/parties.html", context)


@open_to(SIGNED_IN)
def party_detail(request: SignedInRequest, pk: int) -> HttpResponse:
    user = request.user
    party = get_object_or_404(MarketParty.objects.visible_to(user).with_group(), pk=pk)
    context = {
        "party": party,
        "memberships": party.memberships.active().select_related("user").order_by("user"),
        "has_administrator": party.memberships.administrators().exists(),
        "invitations": party.invitations.visible_to(user).pending(),
        "administers": user.administers(party),
        "affiliates": [] if user.is_party else affiliates_on(party, timezone.localdate()),
        "entries": party.affiliations.visible_to(user),
        "may_enter": user.role in KEEP_AFFILIATIONS,
        "may_edit": party_form_for(request.user, party) is not None,
        "manages_users": request.user.role in ADMINISTRATORS,
    }
    return render(request, "accounts/party.html", context)


@open_to(ADMINISTRATORS)
def add_party(request: SignedInRequest) -> HttpResponse:
    form = MarketPartyForm(post_data(request))
    if form.is_valid():
        messages.success(request, f"{form.save()} is added.")
        return redirect(form.instance)
    return render(request, "accounts/party_form.html", {"form": form})


@open_to(ADMINISTRATORS | PARTIES)
def edit_party(request: SignedInRequest, pk: int) -> HttpResponse:
    parties = MarketParty.objects.visible_to(request.user)
    party = get_object_or_404(parties, pk=pk)
    form_class = party_form_for(request.user, party)
    if form_class is None:
        raise PermissionDenied
    form = form_class(post_data(request), instance=parties.get(pk=pk))
    # A resource list brings dozens of parties, none with an address.
    waiting = parties.lacking("notice_address").filter(name__gt=party.name).order_by("name")
    following = waiting.first() if request.user.role in ADMINISTRATORS else None
    if form.is_valid():
        messages.success(request, f"{form.save()} is saved.")
        if following and "go_on" in request.POST:
            return redirect("accounts:edit_party", following.pk)
        return redirect(party)
    return render(request, "accounts/party_form.html", {"party": party, "form": form, "following": following})


@open_to(KEEP_AFFILIATIONS)
def add_affiliation(request: SignedInRequest, pk: int) -> HttpResponse:
    party = get_object_or_404(MarketParty.objects.visible_to(request.user), pk=pk)
    groups = Affiliation.objects.standing().exclude(group="").values_list("group", flat=True)
    lead = f"The groups on record: {'; '.join(sorted(set(groups))) or 'none yet'}."
    return dated.enter(request, party, AffiliationForm, f"Change the affiliation of {party}", lead)


@open_to(KEEP_AFFILIATIONS)
def withdraw_affiliation(request: SignedInRequest, pk: int) -> HttpResponse:
    return dated.withdraw(request, get_object_or_404(Affiliation.objects.visible_to(request.user), pk=pk))
