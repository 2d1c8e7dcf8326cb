"""The notice page that anyone may read."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import PUBLIC
from mitigation.measures.models.load_bids import OperationalProblem
from mitigation.measures.models.virtual_limits import MarketLimit


@open_to(PUBLIC)
def notices(request: HttpRequest) -> HttpResponse:
    # Only these columns reach the page, so that it cannot show the ISO's own reasons.
    problems = OperationalProblem.objects.values("pk", "title", "description", "entered_at", "withdrawn_at")
    context = {
        "problems": problems.order_by("-pk"),
        "limits": MarketLimit.objects.public().select_related("imposed"),
    }
    return render(request, "measures/convergence/public.html", context)
