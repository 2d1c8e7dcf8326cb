import django_tables2 as tables
from django.http import HttpResponse
from django.shortcuts import render

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import ISO_AND_MMU, SIGNED_IN
from mitigation.core.tables import MomentColumn, listing
from mitigation.desk.history.subjects import History, history_of


class LineTable(tables.Table):
    at = MomentColumn("When")
    by = tables.Column("Who", default="Mitigation Desk")
    record = tables.Column()
    action = tables.Column("Was")
    field = tables.Column("What")
    before = tables.Column()
    after = tables.Column()

    class Meta:
        orderable = False
        empty_text = "Nothing has been changed."


def _page(request: SignedInRequest, history: History, is_list: bool = False) -> HttpResponse:
    context = {"history": history, "is_list": is_list} | listing(request, history.lines, LineTable)
    return render(request, "desk/history.html", context)


@open_to(SIGNED_IN)
def of_record(request: SignedInRequest, kind: str, key: str) -> HttpResponse:
    return _page(request, history_of(request.user, kind, key))


@open_to(ISO_AND_MMU)
def of_list(request: SignedInRequest, kind: str) -> HttpResponse:
    return _page(request, history_of(request.user, kind), is_list=True)
