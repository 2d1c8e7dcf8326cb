from django.http import JsonResponse
from django.urls import include, path

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import PUBLIC
from mitigation.jobs.models import Job
from mitigation.jobs.services import enqueue


@open_to(PUBLIC)
def latest_job(request):
    return JsonResponse(Job.objects.filter(kind="probe").values().first())


@open_to(PUBLIC)
def queue_job(request):
    enqueue("probe", "Queued by a web thread")
    return latest_job(request)


@open_to(PUBLIC)
def lose_message(request):
    Job.objects.create(kind="probe", title="Only the scheduler can wake this")
    return latest_job(request)


urlpatterns = [
    path("probe/latest", latest_job),
    path("probe/queue", queue_job),
    path("probe/lose", lose_message),
    path("", include("mitigation.urls")),
]
