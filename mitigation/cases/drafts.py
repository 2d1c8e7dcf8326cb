"""Lets a Market Party save any request form as a draft.

    drafting = Drafting(request)
    form = drafting.form(SomeForm, user=request.user)
    return drafting.answer(form, file) or render(request, template, {"form": form, "drafting": drafting})

The form's `blank_draft` gives the draft its Market Party, title and deadline.
The template includes cases/request_form.html.
"""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect

from mitigation.accounts.access import SignedInRequest
from mitigation.cases.models import RequestDraft
from mitigation.cases.services import drafts
from mitigation.cases.services.deadlines import Standing
from mitigation.core.forms import refusals_on
from mitigation.tariff.services import business_calendar

F = TypeVar("F", bound=forms.BaseForm)


def with_standing(found: Iterable[RequestDraft]) -> list[tuple[RequestDraft, Standing]]:
    listed = list(found)
    if not listed:
        return []
    calendar = business_calendar()
    return [(draft, drafts.standing(draft, calendar)) for draft in listed]


def _number(text: str) -> int:
    return int(text) if text.isdecimal() and len(text) < 10 else 0


class Drafting:
    def __init__(self, request: SignedInRequest) -> None:
        self.request = request
        self.is_offered = request.user.is_party
        query = request.GET.copy()
        self.opened = _number(str(query.pop("draft", [""])[-1]))
        self.path = f"{request.path}?{query.urlencode()}".removesuffix("?")
        self._here = RequestDraft.objects.visible_to(request.user).filter(path=self.path)
        self.draft = self._here.filter(pk=self.opened).first() if self.opened else None
        # The version that the user began from, also after a try that was refused.
        held = str(self.draft.version) if self.draft else ""
        self.version = _number(request.POST.get("draft_version", held))

    @property
    def standing(self) -> Standing | None:
        return drafts.standing(self.draft, business_calendar()) if self.draft else None

    def others(self) -> list[tuple[RequestDraft, Standing]]:
        """The further drafts of this page's form."""
        return with_standing(self._here.exclude(pk=self.opened))

    def form(self, form_class: type[F], **kwargs: Any) -> F:
        """Bound to what was sent, or else filled from the draft that was opened."""
        if self.request.method == "POST":
            return form_class(self.request.POST, self.request.FILES, **kwargs)
        if self.draft:
            kwargs["initial"] = kwargs.get("initial", {}) | self.draft.typed | drafts.files_of(self.draft)
        return form_class(**kwargs)

    def answer(self, form: forms.BaseForm, file: Callable[[], HttpResponse]) -> HttpResponse | None:
        """Save the draft or file the request, as the user chose. None where the form has to be shown."""
        if self.is_offered and "save_draft" in self.request.POST:
            return self._save(form)
        if form.is_valid():
            with refusals_on(form):
                receipt = file()
                if self.draft:
                    drafts.drop_sent(self.draft, self.version)
                return receipt
        return None

    def _save(self, form: forms.BaseForm) -> HttpResponse | None:
        """Keep the form and open it again. None where it cannot be kept, for the reason that it then shows."""
        if (draft := drafts.filled_from(form, self.path)) is None:
            return None
        for faults in drafts.files_left_out(form).values():
            messages.error(self.request, f"Not kept with the draft: {' '.join(faults)}")
        kept = drafts.keep(draft, self.opened, self.version)
        if self.draft and kept.pk != self.draft.pk:
            messages.warning(self.request, "A colleague saved this draft meanwhile. Both versions are kept.")
        messages.success(self.request, "The draft is saved. It has not been sent.")
        return redirect(kept)
