from django import forms
from django.core.files.uploadedfile import UploadedFile

MOST_MEGABYTES = 5


class ContactsForm(forms.Form):
    file = forms.FileField(help_text="CSV or xlsx.", error_messages={"required": "Choose the file."})
    invite_again = forms.BooleanField(
        label="Also make new links for those in the file who have set no password yet",
        help_text="A link lasts three days. A new one voids the one before.",
        required=False,
    )

    def clean_file(self) -> UploadedFile:
        file: UploadedFile = self.cleaned_data["file"]
        if (file.size or 0) > MOST_MEGABYTES * 1024 * 1024:
            raise forms.ValidationError(f"{file.name} is larger than {MOST_MEGABYTES} MB.")
        return file
