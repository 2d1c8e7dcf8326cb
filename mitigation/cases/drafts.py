"""Lets a Market Party save any request form as a draft.

    drafting = Drafting(request)
    form = drafting.form(SomeForm, user=request.user)
    if drafting.is_saving:
        return drafting.save(form, party, "What the request is about")
    if form.is_valid():
        ...  # file the request
        drafting.sent()

The page gets `drafting` in its context. It includes cases/draft_notice.html above the form, and
cases/draft_buttons.html after the button that sends it.
"""

from collections.abc import Iterable
from dataclasses import asdict
from typing import Any, TypeVar

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect

from mitigation.accounts.access import SignedInRequest
from mitigation.accounts.models import MarketParty
from mitigation.cases.models import Deadline, RequestDraft
from mitigation.cases.services import drafts
from mitigation.cases.services.deadlines import Standing
from mitigation.cases.uploads import DocumentsField, StoredFile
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


def _storable(value: Any) -> Any:
    """PostgreSQL's JSON cannot hold a null character."""
    if isinstance(value, list):
        return list(map(_storable, value))
    return value.replace("\0", "") if isinstance(value, str) else value


class Drafting:
    def __init__(self, request: SignedInRequest) -> None:
        self.request = request
        self.is_offered = request.user.is_party
        self.is_saving = self.is_offered and "save_draft" in request.POST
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
            files = {
                name: [StoredFile(**file) for file in kept] for name, kept in self.draft.documents.items()
            }
            kwargs["initial"] = kwargs.get("initial", {}) | self.draft.typed | files
        return form_class(**kwargs)

    def save(
        self, form: forms.BaseForm, party: MarketParty, title: str, deadline: Deadline | None = None
    ) -> HttpResponse:
        """Keep the form as it is, valid or not, and open it again."""
        draft = RequestDraft(
            party=party, title=title[:300], path=self.path, deadline=deadline, saved_by=self.request.user
        )
        draft.typed, draft.documents = {}, {}
        for field in form.visible_fields():
            if isinstance(field.field, DocumentsField):
                draft.documents[field.name] = list(map(asdict, field.value()))
                try:
                    field.field.to_python(field.data)
                except forms.ValidationError as error:
                    messages.error(self.request, f"Not kept with the draft: {' '.join(error.messages)}")
            else:
                draft.typed[field.name] = _storable(field.data)
        kept = drafts.keep(draft, self.opened, self.version)
        if self.draft and kept.pk != self.draft.pk:
            messages.warning(self.request, "A colleague saved this draft meanwhile. Both versions are kept.")
        messages.success(self.request, "The draft is saved. It has not been sent.")
        return redirect(kept)

    def sent(self) -> None:
        """Remove the draft, unless a colleague has since added to it what was not sent."""
        if self.draft and self.draft.version == self.version:
            drafts.discard(self.request.user, self.draft.pk)
