from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import SIGNED_IN
from mitigation.desk.forms import SavedFilterForm
from mitigation.desk.models import SavedFilter


@open_to(SIGNED_IN)
@require_POST
def save(request: SignedInRequest) -> HttpResponse:
    form = SavedFilterForm(request.POST)
    if not form.is_valid():
        return render(request, "desk/save_filter.html", {"form": form})
    saved = form.save_for(request.user)
    messages.success(request, f"Saved as “{saved}”.")
    return redirect(saved)


@open_to(SIGNED_IN)
@require_POST
def remove(request: SignedInRequest, pk: int) -> HttpResponse:
    saved = get_object_or_404(SavedFilter.objects.visible_to(request.user), pk=pk)
    saved.delete()
    messages.success(request, f"“{saved}” is no longer saved.")
    return redirect(saved.path)
