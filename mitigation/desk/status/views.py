from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import ADMINISTRATORS, ISO
from mitigation.desk.status.services import status_for
from mitigation.jobs import services
from mitigation.jobs.models import Job
from mitigation.rules.errors import Refusal


@open_to(ISO | ADMINISTRATORS)
def show(request: SignedInRequest) -> HttpResponse:
    return render(request, "desk/status.html", {"status": status_for(request.user)})


@open_to(ISO)
@require_POST
def retry(request: SignedInRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(Job.objects.visible_to(request.user), pk=pk)
    try:
        services.retry(job)
    except Refusal as refusal:
        messages.error(request, str(refusal))
    else:
        messages.success(request, f"Queued again: {job}")
    return redirect("status")
