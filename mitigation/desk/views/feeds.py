from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS, PUBLIC
from mitigation.desk.models import CalendarFeed
from mitigation.desk.services import feeds


@open_to(CASE_PARTICIPANTS)
def manage(request: SignedInRequest) -> HttpResponse:
    if "revoke" in request.POST:
        feeds.revoke(request.user)
        messages.success(request, "The address no longer works.")
        return redirect("feed")
    address = feeds.issue(request.user) if request.method == "POST" else ""
    feed = CalendarFeed.objects.filter(user=request.user).first()
    return render(request, "desk/feed.html", {"feed": feed, "address": address})


@open_to(PUBLIC)
@require_safe
def calendar(request: HttpRequest, token: str) -> HttpResponse:
    """A calendar program cannot sign in, so the token stands for its user."""
    user = feeds.owner_of(token)
    if user is None:
        raise Http404
    return HttpResponse(feeds.calendar_for(user), content_type="text/calendar; charset=utf-8")
