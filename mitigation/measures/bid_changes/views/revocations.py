from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS, ISO, PARTIES, SUPERVISORS
from mitigation.core.forms import post_data, refusals_on
from mitigation.measures.bid_changes import binding, revoking, transfers
from mitigation.measures.bid_changes.forms import EndForm
from mitigation.measures.in_force.registry import Status
from mitigation.measures.models.bid_changes import Revocation


def _visible(request: SignedInRequest, pk: int) -> Revocation:
    return get_object_or_404(Revocation.objects.visible_to(request.user), pk=pk)


@open_to(CASE_PARTICIPANTS)
def detail(request: SignedInRequest, pk: int) -> HttpResponse:
    user, revocation = request.user, _visible(request, pk)
    told = {notice.party_id: notice for notice in revocation.notices.all()}
    context = {
        "revocation": revocation,
        "forbids": revoking.forbids(revocation.resource, revocation.zones),
        "knows_the_case": user.may_read(revocation.case.party_id),
        "bound": [(each, told.get(each.party.pk)) for each in binding.bindings_shown(revocation, user)],
        "transfers": binding.transfers_shown(revocation, user),
        "may_end": user.role in SUPERVISORS and not revocation.was_in_error,
        "may_record": bool(transfers.untold(revocation, user)),
    }
    return render(request, "measures/bid_changes/revocation.html", context)


@open_to(SUPERVISORS)
def end(request: SignedInRequest, pk: int) -> HttpResponse:
    revocation = _visible(request, pk)
    form = EndForm(post_data(request), revocation)
    if form.is_valid():
        with refusals_on(form):
            revoking.end_early(revocation, request.user, **form.cleaned_data)
            messages.success(request, "It is recorded, and the parties are being told.")
            return redirect(revocation)
    if revocation.status == Status.ENDED:
        words = {"title": "Record that it was an error", "button": "Record it"}
    else:
        words = {"title": "End the revocation early", "button": "End it"}
    context = {"subject": revocation, "form": form, "lead": "This cannot be undone.", **words}
    return render(request, "accounts/form.html", context)


@open_to(ISO | PARTIES)
def record_told(request: SignedInRequest, pk: int) -> HttpResponse:
    revocation = _visible(request, pk)
    form = transfers.TransferNoticeForm(post_data(request), revocation, request.user)
    if not form.transfers:
        messages.info(request, "There is no transfer for which you still have to record this.")
        return redirect(revocation)
    if form.is_valid():
        with refusals_on(form):
            form.save()
            return redirect(revocation)
    words = {
        "title": "Record that the new party was told",
        "lead": "The seller must tell it of the revocation, and of how long it will run (Section 23.4.7.3.1.4).",
    }
    return render(
        request, "accounts/form.html", {"subject": revocation, "form": form, "button": "Record it", **words}
    )
