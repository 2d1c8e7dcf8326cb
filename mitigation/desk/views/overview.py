from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import SIGNED_IN
from mitigation.cases.models import Case
from mitigation.cases.overview import SEARCH, TODAY
from mitigation.desk.forms import SearchForm


@open_to(SIGNED_IN)
def home(request: SignedInRequest) -> HttpResponse:
    panels = TODAY.for_user(request.user)
    context = {
        "today": timezone.localdate(),
        "panels": panels,
        "filled": [panel for panel in panels if panel.count],
    }
    return render(request, "desk/home.html", context)


@open_to(SIGNED_IN)
def search(request: SignedInRequest) -> HttpResponse:
    form = SearchForm(request.GET)
    if not form.is_valid():
        return render(request, "desk/search.html", {"form": form, "searched": request.GET.get("q", "")})
    text = form.cleaned_data["q"]
    if case := Case.objects.visible_to(request.user).filter(number=text.upper()).first():
        return redirect(case)
    found = [panel for panel in SEARCH.for_user(request.user, text) if panel.count]
    return render(request, "desk/search.html", {"form": form, "searched": text, "found": found})
