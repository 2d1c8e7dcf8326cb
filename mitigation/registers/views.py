from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import url_has_allowed_host_and_scheme

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.forms import WithdrawalForm
from mitigation.accounts.roles import SIGNED_IN
from mitigation.core.forms import post_data, refusals_on
from mitigation.core.tables import listing
from mitigation.registers import services
from mitigation.registers.registry import REGISTERS, Register


@open_to(SIGNED_IN)
def index(request: SignedInRequest) -> HttpResponse:
    readable = [register for register in REGISTERS.values() if request.user.role in register.readers]
    return render(
        request, "registers/index.html", {"registers": sorted(readable, key=lambda r: (r.group, r.title))}
    )


def entries(request: SignedInRequest, register: Register) -> HttpResponse:
    context = listing(request, register.visible_to(request.user), register.table, register.filter)
    table = context["table"]
    can_write = request.user.role in register.writers
    how = f"Choose “{register.add_label}” to make an entry." if can_write else "The ISO makes these entries."
    table.register, table.empty_text = register, table.empty_text or f"Nothing has been entered. {how}"
    return render(request, "registers/entries.html", context | {"register": register, "can_write": can_write})


def _back(request: SignedInRequest, register: Register) -> str:
    """A page that links here may name itself in `next`."""
    wanted = request.GET.get("next", "")
    return wanted if url_has_allowed_host_and_scheme(wanted, None) else register.url


def add(request: SignedInRequest, register: Register) -> HttpResponse:
    sent = (request.POST, request.FILES) if request.method == "POST" else ()
    form, back = register.form(*sent, user=request.user, initial=request.GET.dict()), _back(request, register)
    if form.is_valid():
        with refusals_on(form):
            messages.success(request, f"Entered: {services.enter(form)}")
            return redirect(back)
    context = {"register": register, "form": form, "title": register.add_label, "lead": register.purpose}
    return render(request, "registers/form.html", context | {"button": "Save", "back": back})


def withdraw(request: SignedInRequest, pk: int, register: Register) -> HttpResponse:
    entry = get_object_or_404(register.visible_to(request.user), pk=pk)
    form, back = WithdrawalForm(post_data(request)), _back(request, register)
    if form.is_valid():
        with refusals_on(form):
            services.withdraw(entry, request.user, form.cleaned_data["reason"])
            messages.success(request, f"Withdrawn: {entry}")
            return redirect(back)
    lead = "It stays on the record. What was already screened, invoiced or paid does not change by itself."
    context = {"register": register, "form": form, "title": f"Withdraw: {entry}", "lead": lead}
    return render(request, "registers/form.html", context | {"button": "Withdraw", "back": back})
