from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import SUPERVISORS
from mitigation.cases.forms import ReassignForm
from mitigation.cases.queue import queue_for
from mitigation.cases.services.workload import reassign, workload
from mitigation.cases.tables.cases import ReassignFilter, ReassignTable
from mitigation.core.forms import post_data
from mitigation.core.tables import listing
from mitigation.rules import wording


@open_to(SUPERVISORS)
def workload_page(request: SignedInRequest) -> HttpResponse:
    user = request.user
    form = ReassignForm(post_data(request), user=user)
    if form.is_valid():
        cases, assignee = form.cleaned_data["cases"], form.cleaned_data["assignee"]
        refused = reassign(cases, assignee, user)
        if moved := len(cases) - len(refused):
            messages.success(request, f"{wording.count(moved, 'case')} assigned to {assignee}.")
        for number, reason in refused.items():
            messages.error(request, f"{number} was not moved. {reason}")
        return redirect(request.get_full_path())
    context = listing(request, queue_for(user).filter(closed_at=None), ReassignTable, ReassignFilter)
    return render(request, "cases/workload.html", context | {"form": form, "loads": workload(user)})
