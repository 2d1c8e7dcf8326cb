from collections import defaultdict
from io import BytesIO
from typing import Any

from django.contrib import messages
from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.models import User
from mitigation.accounts.roles import ISO, ISO_AND_MMU
from mitigation.core.forms import post_data, refusals_on
from mitigation.core.tables import listing
from mitigation.market import blanks, effects, registry, uploads
from mitigation.market.forms import KindsForm, UploadForm
from mitigation.market.models import Import, Upload, UploadState
from mitigation.market.tables import ImportFilter, ImportTable
from mitigation.rules.errors import Refusal


@open_to(ISO_AND_MMU)
def import_list(request: SignedInRequest) -> HttpResponse:
    imports = Import.objects.visible_to(request.user).select_related("imported_by")
    context = listing(request, imports, ImportTable, ImportFilter)
    if request.user.is_iso:
        unstored = Upload.objects.visible_to(request.user).filter(result=None, discarded_at=None)
        context["uploads"] = unstored.select_related("job", "uploaded_by").defer("preview")
    return render(request, "market/imports.html", context)


@open_to(ISO_AND_MMU)
def import_detail(request: SignedInRequest, pk: int) -> HttpResponse:
    record = get_object_or_404(Import.objects.visible_to(request.user), pk=pk)
    return render(request, "market/import.html", _account(record, request.user))


def _account(record: Import, user: User) -> dict[str, Any]:
    affected = effects.affected_by(record, user)
    groups = defaultdict(list)
    for each in affected:
        groups[each.group].append(each)
    return {"record": record, "affected": dict(groups), "days_to_rerun": effects.days_to_rerun(affected)}


@open_to(ISO)
@require_POST
def rerun(request: SignedInRequest, pk: int) -> HttpResponse:
    record = get_object_or_404(Import.objects.visible_to(request.user), pk=pk)
    try:
        return redirect(effects.ask_for_rerun(record, request.user))
    except Refusal as refusal:
        messages.error(request, str(refusal))
        return redirect(record)


@open_to(ISO)
def upload(request: SignedInRequest) -> HttpResponse:
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if form.is_valid():
        with refusals_on(form):
            return redirect(uploads.receive(form.cleaned_data["files"], request.user))
    return render(request, "market/upload.html", {"form": form, "layouts": registry.importable()})


@open_to(ISO)
def uploaded(request: SignedInRequest, pk: int) -> HttpResponse:
    """The job's progress, then the preview or the reasons why the files were refused."""
    sent = get_object_or_404(Upload.objects.visible_to(request.user), pk=pk)
    if request.htmx:
        return HttpResponse(status=204) if sent.is_under_way else HttpResponseClientRefresh()
    if sent.result:
        return redirect(sent.result)
    context: dict[str, Any] = {"upload": sent, "job": sent.job}
    if sent.state == UploadState.PREVIEWED and sent.previewed:
        return render(request, "market/preview.html", context | _account(sent.previewed, request.user))
    if sent.state == UploadState.ASKING:
        form = context["form"] = KindsForm(sent.questions, post_data(request))
        if form.is_valid():
            uploads.read_again(sent, request.user, form.kinds)
            return redirect(sent)
    context["problems"] = [problem for problem in sent.problems if not problem["kinds"]]
    return render(request, "market/uploaded.html", context)


@open_to(ISO)
@require_POST
def decide(request: SignedInRequest, pk: int) -> HttpResponse:
    sent = get_object_or_404(Upload.objects.visible_to(request.user), pk=pk)
    try:
        if "discard" in request.POST:
            uploads.discard(sent)
            messages.success(request, f"{sent} was discarded. Nothing was imported.")
            return redirect("market:imports")
        if "read_again" in request.POST:
            uploads.read_again(sent, request.user)
        else:
            uploads.commit(sent, request.user, request.POST.get("fingerprint", ""))
    except Refusal as refusal:
        messages.error(request, str(refusal))
    return redirect(sent)


@open_to(ISO_AND_MMU)
def layouts(request: SignedInRequest) -> HttpResponse:
    published = [layout for layout in registry.importable() if layout.published_header]
    return render(
        request, "market/layouts.html", {"own": registry.own_layouts().values(), "published": published}
    )


@open_to(ISO_AND_MMU)
def template(request: SignedInRequest, kind: str, suffix: str) -> FileResponse:
    layout = registry.own_layouts().get(kind)
    if layout is None or suffix not in blanks.FORMATS:
        raise Http404
    return FileResponse(
        BytesIO(blanks.FORMATS[suffix](layout)), as_attachment=True, filename=f"{kind}.{suffix}"
    )
