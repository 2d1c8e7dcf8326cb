from typing import Any

import polars as pl
from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import ISO, ISO_AND_MMU
from mitigation.core.forms import post_data, refusals_on
from mitigation.core.tables import listing
from mitigation.market.coverage import days_with_bids
from mitigation.market.models import Resource
from mitigation.screens import finding_kinds, tables
from mitigation.screens.forms import ScreenForm
from mitigation.screens.models import PostingSchedule, Run
from mitigation.screens.models.findings import FindingQuerySet
from mitigation.screens.services import postings, runs


@open_to(ISO_AND_MMU)
def days(request: SignedInRequest) -> HttpResponse:
    latest = Run.objects.visible_to(request.user).latest_of_each_day().with_day_posted()
    context = listing(request, latest.defer("manifest", "tables"), tables.RunTable, tables.RunFilter)
    return render(request, "screens/days.html", context | {"schedule": PostingSchedule.objects.first()})


@open_to(ISO)
def start(request: SignedInRequest) -> HttpResponse:
    held = days_with_bids(request.user)
    form = ScreenForm(post_data(request), initial={"day": max(held, default=None), **request.GET.dict()})
    if form.is_valid():
        with refusals_on(form):
            return redirect(runs.ask_for_screen(**form.days(), by=request.user))
    return render(request, "screens/start.html", {"form": form, "held": held})


def run_page(request: SignedInRequest, pk: int) -> dict[str, Any]:
    visible = Run.objects.visible_to(request.user)
    run = get_object_or_404(visible.with_day_posted(), pk=pk)
    return {
        "run": run,
        "posting_badge": tables.posting_badge(run),
        "later_run": run.later_run(),
        "other_runs": visible.filter(market_day=run.market_day).exclude(pk=pk),
    }


def listed_findings(request: SignedInRequest, run: Run) -> FindingQuerySet:
    findings = run.findings.visible_to(request.user).with_handling().select_related("resource", "party")
    return findings if request.GET.get("kind") else findings.filter(is_repeat=False)


def still_to_do(run: Any) -> dict[str, Any]:
    """Whether a run, read `with_day_posted`, calls for screening or posting its day again."""
    if changed := postings.changed_since(run):
        return {"changed": changed}
    if run.day_was_posted and not (run.posted_at or run.lacks_for_posting):
        return {"follows_posting": True, "news": len(postings.news(run))}
    return {}


@open_to(ISO_AND_MMU)
def run_findings(request: SignedInRequest, pk: int) -> HttpResponse:
    context = run_page(request, pk)
    if request.htmx:
        # This gathers all of the day's inputs again, so the page does not wait for it.
        return render(request, "screens/changed.html", still_to_do(context["run"]))
    findings = context["run"].findings.visible_to(request.user)
    counts = dict(findings.order_by().values_list("kind").annotate(Count("pk")))
    context["kinds"] = [
        (kind, label, counts[kind]) for kind, label in finding_kinds.choices() if kind in counts
    ]
    if not request.GET.get("kind"):
        context["repeats"] = findings.filter(is_repeat=True).count()
    table = tables.TickedFindingTable if request.user.is_iso else tables.FindingTable
    context |= listing(request, listed_findings(request, context["run"]), table, tables.FindingFilter)
    if request.user.is_iso:
        context["still_open"] = context["filters"].qs.still_open().count()
    return render(request, "screens/run.html", context)


@open_to(ISO_AND_MMU)
def run_not_tested(request: SignedInRequest, pk: int) -> HttpResponse:
    context = run_page(request, pk)
    rows = context["run"].table("not_tested")
    counts = rows.group_by("reason", maintain_order=True).agg(pl.col("resource_id").n_unique())
    if (reason := request.GET.get("reason", "")) in counts["reason"]:
        rows = rows.filter(reason=reason)
    names = dict(Resource.objects.visible_to(request.user).values_list("pk", "name"))
    named = rows.with_columns(name=pl.col("resource_id").replace(names)).to_dicts()
    context |= listing(request, named, tables.NotTestedTable)
    return render(request, "screens/not_tested.html", context | {"reasons": counts.rows(), "reason": reason})
