from dataclasses import asdict

from django.contrib import messages
from django.db.models import Exists, OuterRef
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from mitigation.accounts import members, services, two_factor
from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.forms import UserForm
from mitigation.accounts.models import PartyInvitation, User
from mitigation.accounts.roles import ADMINISTRATORS
from mitigation.accounts.tables import UserFilter, UserTable
from mitigation.accounts.views.security import sign_in_facts
from mitigation.core.forms import post_data, refusals_on
from mitigation.core.tables import listing
from mitigation.rules.errors import Refusal


@open_to(ADMINISTRATORS)
def user_list(request: SignedInRequest) -> HttpResponse:
    users = User.objects.visible_to(request.user).prefetch_related("parties")
    users = users.annotate(has_two_factor=Exists(two_factor.apps().filter(user=OuterRef("pk"))))
    waiting = PartyInvitation.objects.visible_to(request.user).to_pass_on()
    context = {"to_pass_on": [(invitation, members.link_to(invitation)) for invitation in waiting]}
    return render(request, "accounts/users.html", context | listing(request, users, UserTable, UserFilter))


@open_to(ADMINISTRATORS)
def add_user(request: SignedInRequest) -> HttpResponse:
    initial = {"role": request.GET.get("role"), "member_of": request.GET.getlist("party")}
    form = UserForm(post_data(request), initial=initial)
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
    form = UserForm(post_data(request), instance=users.get(pk=pk))
    if form.is_valid():
        with refusals_on(form):
            messages.success(request, f"{form.save()} is saved.")
            return redirect("home" if person == request.user else "accounts:users")
    context = {"person": person, "form": form, "invitation": request.session.pop(f"invitation-{pk}", None)}
    return render(request, "accounts/user.html", context | sign_in_facts(person))


@open_to(ADMINISTRATORS)
@require_POST
def make_password_link(request: SignedInRequest, pk: int) -> HttpResponse:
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
