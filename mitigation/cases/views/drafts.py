from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import PARTIES
from mitigation.cases.models import RequestDraft
from mitigation.cases.services import drafts


@open_to(PARTIES)
def discard(request: SignedInRequest, pk: int) -> HttpResponse:
    draft = get_object_or_404(RequestDraft.objects.visible_to(request.user), pk=pk)
    if request.method != "POST":
        return render(request, "cases/discard_draft.html", {"draft": draft})
    drafts.discard(request.user, pk)
    messages.success(request, f"The draft was discarded: {draft}.")
    return redirect("cases:queue")
