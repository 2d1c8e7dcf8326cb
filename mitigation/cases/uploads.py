"""Documents in forms. A good file outlives a mistake elsewhere in the form, so it is chosen only once."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import astuple, dataclass
from typing import Any

from django import forms
from django.core import signing
from django.core.files.uploadedfile import UploadedFile

from mitigation.cases.file_types import require_accepted
from mitigation.core import files
from mitigation.rules.errors import Refusal

MAX_MEGABYTES = 25
_SALT = "cases.uploads"


@dataclass(frozen=True)
class StoredFile:
    name: str
    path: str
    size: int
    is_letter: bool = False

    @property
    def ticket(self) -> str:
        return signing.dumps(astuple(self), salt=_SALT)


def _store(sent: object) -> StoredFile:
    """Take a new upload, or the ticket for one that an earlier try stored."""
    if not isinstance(sent, UploadedFile):
        try:
            return StoredFile(*signing.loads(str(sent), salt=_SALT))
        except signing.BadSignature:
            raise Refusal("A document from your earlier try could not be found. Choose it again.") from None
    name = sent.name or ""
    if not sent.size:
        raise Refusal(f"{name} is empty.")
    if sent.size > MAX_MEGABYTES * 1024 * 1024:
        raise Refusal(f"{name} is larger than {MAX_MEGABYTES} MB.")
    sent.seek(0)
    content = sent.read()
    require_accepted(name, content)
    return StoredFile(name, files.keep("documents", content), len(content))


class DocumentsInput(forms.FileInput):
    allow_multiple_selected = True
    template_name = "cases/documents_input.html"

    def value_from_datadict(self, data: Mapping[str, Any], uploads: Any, name: str) -> list[object]:
        kept = forms.SelectMultiple().value_from_datadict(data, uploads, f"{name}_kept") or []
        return [*kept, *(uploads.getlist(name) if uploads else [])]

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        return super().get_context(name, value, attrs) | {"kept": value}

    def use_required_attribute(self, initial: Any) -> bool:
        return False


class DocumentsField(forms.Field):
    widget = DocumentsInput

    def __init__(self, *, label: str = "Documents", required: bool = False) -> None:
        help_text = f"PDF, spreadsheets, text, Word, e-mail, images or zip. Up to {MAX_MEGABYTES} MB each."
        super().__init__(label=label, required=required, help_text=help_text)

    def to_python(self, value: Any) -> list[StoredFile]:
        stored, faults = [], []
        for sent in value:
            try:
                stored.append(_store(sent))
            except Refusal as refusal:
                faults.append(str(refusal))
        if faults:
            raise forms.ValidationError(faults)
        return list(dict.fromkeys(stored))

    def bound_data(self, data: Any, initial: Any) -> list[StoredFile]:
        kept = []
        for sent in data:
            with suppress(Refusal):
                kept.append(_store(sent))
        return list(dict.fromkeys(kept))
