from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile

from mitigation.accounts.forms import DatedEntryForm
from mitigation.accounts.models import MarketParty
from mitigation.core.forms import DayField
from mitigation.market import ancillary
from mitigation.market.exports import EXPORTS
from mitigation.market.models import Ownership
from mitigation.market.reading import limits
from mitigation.market.registry import LAYOUTS, importable
from mitigation.rules.terms import LOAD_ZONES


class SeveralFilesInput(forms.FileInput):
    allow_multiple_selected = True


class SeveralFilesField(forms.FileField):
    # The page's script checks the same limits before it sends anything.
    widget = SeveralFilesInput(
        {"data-most-bytes": limits.UPLOAD_BYTES, "data-most-files": limits.UPLOAD_FILES}
    )

    def clean(self, data: Any, initial: Any = None) -> list[UploadedFile]:
        clean_one = super().clean
        files = [clean_one(file) for file in data or [None]]
        if sum(file.size for file in files) > limits.UPLOAD_BYTES:
            most = limits.gigabytes(limits.UPLOAD_BYTES)
            raise forms.ValidationError(
                f"The files come to more than {most}. Zip them, or send them in parts."
            )
        return files


class UploadForm(forms.Form):
    files = SeveralFilesField(  # type: ignore[assignment]
        help_text=f"CSV, xlsx or zip, in any order. Up to {limits.UPLOAD_FILES} files "
        f"and {limits.gigabytes(limits.UPLOAD_BYTES)} at a time.",
        error_messages={"required": "Choose at least one file."},
        # The import's report names an empty file, which this field's own message would not.
        allow_empty_file=True,
    )


class UploadWithKindForm(UploadForm):
    """For scripts, which cannot be asked afterwards."""

    kind = forms.ChoiceField(
        choices=lambda: [(each.kind, each.title) for each in importable()], required=False
    )
    commit = forms.BooleanField(required=False)


class CommitForm(forms.Form):
    fingerprint = forms.CharField(error_messages={"required": "Give the fingerprint of the preview."})


class KindsForm(forms.Form):
    """Asks what each file is. For several files, one answer may stand for all."""

    def __init__(self, questions: dict[str, list[str]], *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.questions = {f"file_{n}": name for n, name in enumerate(questions)}
        first, *others = questions.values()
        shared = [kind for kind in first if all(kind in kinds for kinds in others)] if others else []
        if shared:
            self.fields["all"] = self._choice("All of these files", shared, required=False)
        for field, name in self.questions.items():
            self.fields[field] = self._choice(name, questions[name], required=not shared)

    @staticmethod
    def _choice(label: str, kinds: list[str], *, required: bool) -> forms.ChoiceField:
        choices = [("", "Choose…"), *((kind, LAYOUTS[kind].title) for kind in kinds)]
        return forms.ChoiceField(label=label, choices=choices, required=required)

    def clean(self) -> None:
        for field in self.questions:
            if field not in self.errors and not (self.cleaned_data[field] or self.cleaned_data.get("all")):
                self.add_error(field, "Say what this file is, or choose one kind for all.")

    @property
    def kinds(self) -> dict[str, str]:
        return {
            name: self.cleaned_data[field] or self.cleaned_data["all"]
            for field, name in self.questions.items()
        }


class ExportForm(forms.Form):
    kind = forms.ChoiceField(
        label="Export",
        choices=lambda: [(kind, kind.replace("-", " ").capitalize()) for kind in sorted(EXPORTS)],
    )
    day = DayField(label="Market day")


class AncillaryPriceForm(forms.Form):
    day = DayField(label="Market day", required=False)
    zone = forms.ChoiceField(choices=[("", "All"), *((zone, zone) for zone in LOAD_ZONES)], required=False)

    def prices(self) -> list[dict[str, Any]]:
        day = self.cleaned_data["day"] or ancillary.latest_day()
        return ancillary.prices_on(day, self.cleaned_data["zone"]).to_dicts()


class OwnershipForm(DatedEntryForm):
    model = Ownership

    party = forms.ModelChoiceField(
        MarketParty.objects.all(),
        label="Market Party that bids it",
        help_text="An administrator adds a party that is not listed.",
    )
