from django.conf import settings
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import ISO
from mitigation.cases.models import Notice
from mitigation.cases.tables.notices import NoticeFilter, NoticeTable
from mitigation.core.tables import listing


@open_to(ISO)
def outbox(request: SignedInRequest) -> HttpResponse:
    context = listing(request, Notice.objects.visible_to(request.user), NoticeTable, NoticeFilter)
    return render(request, "cases/outbox.html", context | {"sends_email": settings.SENDS_EMAIL})


@open_to(ISO)
def notice_detail(request: SignedInRequest, pk: int) -> HttpResponse:
    notice = get_object_or_404(Notice.objects.visible_to(request.user), pk=pk)
    return render(request, "cases/notice.html", {"notice": notice})
