"""Plant A's commitment is 60 MWh, so each $60 that is accepted adds $1 to its levels."""

from io import BytesIO

from django.core.files.uploadedfile import SimpleUploadedFile
from pypdf import PdfReader

from consultations.models import CostClaim


def claim(**dollars_by_category):
    typed = {"attested": "on"}
    for category, dollars in dollars_by_category.items():
        typed |= {
            f"cost_{category}": dollars,
            f"cost_{category}_description": "Bought within the day",
            f"cost_{category}_documents": SimpleUploadedFile(f"{category}.txt", b"Invoice"),
        }
    return typed


def accepting(case, *dollars):
    typed = {}
    for each, amount in zip(CostClaim.objects.filter(result__consultation=case), dollars, strict=True):
        typed |= {
            f"accepted_{each.pk}": amount,
            f"accepted_{each.pk}_reason": "The rest is not shown",
            f"committed_late_{each.result_id}": "on",
        }
    return typed


def letter_text(client, case):
    pdf = b"".join(client.get(case.documents.get(is_letter=True).get_absolute_url()))
    return " ".join(" ".join(page.extract_text() for page in PdfReader(BytesIO(pdf)).pages).split())
