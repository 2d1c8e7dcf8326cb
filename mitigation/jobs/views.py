from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import ISO
from mitigation.core.tables import listing
from mitigation.jobs import services
from mitigation.jobs.models import Job
from mitigation.jobs.tables import JobFilter, JobTable
from mitigation.rules.errors import Refusal


@open_to(ISO)
def job_list(request: SignedInRequest) -> HttpResponse:
    jobs = Job.objects.visible_to(request.user).select_related("requested_by")
    return render(request, "jobs/list.html", listing(request, jobs, JobTable, JobFilter))


@open_to(ISO)
def job_detail(request: SignedInRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(Job.objects.visible_to(request.user), pk=pk)
    return render(request, "jobs/progress.html" if request.htmx else "jobs/detail.html", {"job": job})


@open_to(ISO)
@require_POST
def retry_job(request: SignedInRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(Job.objects.visible_to(request.user), pk=pk)
    try:
        services.retry(job)
    except Refusal as refusal:
        messages.error(request, str(refusal))
    return redirect(job)
