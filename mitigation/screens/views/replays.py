from datetime import date

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import ISO_AND_MMU
from mitigation.screens.models import Run
from mitigation.screens.services import replays
from mitigation.screens.views.runs import run_page


@open_to(ISO_AND_MMU)
def run_inputs(request: SignedInRequest, pk: int) -> HttpResponse:
    run = get_object_or_404(Run.objects.visible_to(request.user), pk=pk)
    latest = {"run": run, "replay": run.replays.visible_to(request.user).first()}
    if request.htmx:
        return render(request, "screens/replay.html", latest)
    parameters = replays.parameters_read(run)
    context = {
        "data": replays.data_read(run),
        "records": replays.records_read(run),
        "parameters": parameters,
        "changed_parameters": [row for row in parameters if row.read and row.read != row.now],
        "holidays": [date.fromisoformat(day) for day in run.manifest["holidays"]],
    }
    return render(request, "screens/inputs.html", run_page(request, pk) | latest | context)


@open_to(ISO_AND_MMU)
@require_POST
def run_replay(request: SignedInRequest, pk: int) -> HttpResponse:
    replays.ask_for_replay(get_object_or_404(Run.objects.visible_to(request.user), pk=pk), request.user)
    return redirect("screens:inputs", pk)
