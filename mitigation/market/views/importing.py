from io import BytesIO

from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django_htmx.http import HttpResponseClientRefresh

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import ISO, ISO_AND_MMU
from mitigation.core.forms import refusals_on
from mitigation.core.tables import listing
from mitigation.market import blanks, registry, uploads
from mitigation.market.forms import KindsForm, UploadForm
from mitigation.market.models import Import, Upload
from mitigation.market.tables import ImportFilter, ImportTable

RECENT_UPLOADS = 5


@open_to(ISO_AND_MMU)
def import_list(request: SignedInRequest) -> HttpResponse:
    imports = Import.objects.visible_to(request.user).select_related("imported_by")
    context = listing(request, imports, ImportTable, ImportFilter)
    if request.user.is_iso:
        unstored = Upload.objects.visible_to(request.user).filter(result=None)
        context["uploads"] = unstored.select_related("job", "uploaded_by")[:RECENT_UPLOADS]
    return render(request, "market/imports.html", context)


@open_to(ISO_AND_MMU)
def import_detail(request: SignedInRequest, pk: int) -> HttpResponse:
    record = get_object_or_404(Import.objects.visible_to(request.user), pk=pk)
    return render(request, "market/import.html", {"record": record})


@open_to(ISO)
def upload(request: SignedInRequest) -> HttpResponse:
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if form.is_valid():
        with refusals_on(form):
            return redirect(uploads.receive(form.cleaned_data["files"], request.user))
    return render(request, "market/upload.html", {"form": form, "layouts": registry.importable()})


@open_to(ISO)
def uploaded(request: SignedInRequest, pk: int) -> HttpResponse:
    """The job's progress, then its report or the reasons why the files were refused."""
    sent = get_object_or_404(Upload.objects.visible_to(request.user), pk=pk)
    if request.htmx:
        return HttpResponse(status=204) if sent.is_under_way else HttpResponseClientRefresh()
    if sent.result:
        return redirect(sent.result)
    form = None
    if sent.questions:
        form = KindsForm(sent.questions, request.POST if request.method == "POST" else None)
        if form.is_valid():
            uploads.answer(sent, form.kinds, request.user)
            return redirect(sent)
    problems = [problem for problem in sent.problems if not problem["kinds"]]
    return render(
        request, "market/uploaded.html", {"upload": sent, "job": sent.job, "form": form, "problems": problems}
    )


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
