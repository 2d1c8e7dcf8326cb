"""The site plus one-click sign-in. Only the demo's settings name this module."""

from django.contrib.auth import login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import include, path
from django.utils.http import url_has_allowed_host_and_scheme

from mitigation.accounts.access import open_to
from mitigation.accounts.models import User
from mitigation.accounts.roles import PUBLIC, Role

# In the order in which a newcomer should try them.
COMES_TO = {
    Role.ANALYST: "Works the queue, reads screen results and drafts determinations.",
    Role.PARTY: "Reads its own postings, asks for consultation and answers data requests.",
    Role.MMU: "Reviews preliminary determinations, comments and recommends.",
    Role.SUPERVISOR: "Approves determinations that someone else drafted.",
    Role.ADMINISTRATOR: "Manages users and Market Parties. Sees no bids or cases.",
}


@open_to(PUBLIC)
def choose_role(request: HttpRequest) -> HttpResponse:
    users = User.objects.filter(is_active=True).prefetch_related("parties")
    if request.method == "POST":
        login(request, get_object_or_404(users, email=request.POST.get("email")))
        wanted = request.GET.get("next")
        return redirect(wanted if wanted and url_has_allowed_host_and_scheme(wanted, None) else "home")
    roles = [(role, about, [user for user in users if user.role == role]) for role, about in COMES_TO.items()]
    return render(request, "desk/demo_roles.html", {"roles": roles})


urlpatterns = [
    # It takes the place of the password form.
    path("account/sign-in/", choose_role, name="demo_roles"),
    path("", include("mitigation.urls")),
]
