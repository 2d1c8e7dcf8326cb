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
    filled = [panel for panel in TODAY.for_user(request.user) if panel.count]
    own = [panel for panel in filled if (panel.is_own if request.user.is_iso else panel.needs_action)]
    rest = [panel for panel in filled if panel not in own]
    context = {
        "today": timezone.localdate(),
        "own": own,
        "shared": [panel for panel in rest if panel.needs_action],
        "watched": [panel for panel in rest if not panel.needs_action],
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
