"""What is accepted as a document, and how it is given out."""

from io import BytesIO
from zipfile import ZipFile

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.forms import ValidationError

from mitigation.accounts.models import AccessEntry
from mitigation.cases import uploads
from mitigation.cases.uploads import DocumentsField
from mitigation.core import sheets
from tests.casework import take_step
from tests.downloads import body_of


def zipped(*names):
    content = BytesIO()
    with ZipFile(content, "w") as file:
        for name in names:
            file.writestr(name, "x")
    return content.getvalue()


def accept(name, content):
    return DocumentsField().clean([SimpleUploadedFile(name, content)])[0]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.PDF", b"%PDF-1.7\n"),
        ("a.xlsx", sheets.to_xlsx(["a"], [])),
        ("a.docx", zipped("word/document.xml")),
        ("a.zip", zipped("a.txt")),
        ("a.csv", "é,1".encode("cp1252")),
        ("a.txt", "é".encode("utf-16")),
        ("a.eml", b"From: a@b.example\r\n\r\nText"),
        ("a.msg", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0"),
        ("a.png", b"\x89PNG\r\n\x1a\n\0"),
        ("a.jpg", b"\xff\xd8\xff\xe0\0"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_is_what_its_name_says_is_kept(name, content):
    assert default_storage.open(accept(name, content).path).read() == content


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.pdf", b"<html>%PDF", "not a PDF"),
        ("a.txt", b"MZ\x90\0", "not plain text"),
        ("a.csv", zipped("xl/workbook.xml"), "not plain text"),
        ("a.xlsx", zipped("word/document.xml"), "not an Excel workbook"),
        ("a.xlsx", zipped("xl/workbook.xml", "xl/vbaProject.bin"), "without macros"),
        ("a.zip", zipped("a.txt")[:-10], "not a zip file"),
        ("a.png", b"<svg/>", "not a PNG"),
        ("a.pdf.html", b"%PDF", "not a kind of file that is accepted"),
        ("a.txt", b"", "is empty"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_any_other_is_refused(name, content, cause):
    with pytest.raises(ValidationError, match=cause):
        accept(name, content)


def test_the_size_is_limited(monkeypatch):
    monkeypatch.setattr(uploads, "MAX_MEGABYTES", 1)
    assert accept("a.txt", b"x" * 2**20).size == 2**20
    with pytest.raises(ValidationError, match="larger than 1 MB"):
        accept("a.txt", b"x" * (2**20 + 1))


def test_downloads_are_whole_and_logged(desk, case):
    for content in (b"<p>The first</p>", b"<p>The other</p>"):
        take_step(desk.party, case, "comment", documents=[SimpleUploadedFile("née.txt", content)])
    first, second = case.documents.all()
    response = desk.party.get(first.get_absolute_url())
    assert body_of(response) == b"<p>The first</p>"
    assert response["Content-Disposition"].startswith("attachment;")
    assert response["X-Content-Type-Options"] == "nosniff"

    default_storage.delete(second.path)
    default_storage.save(second.path, ContentFile(b"<p>The wrong</p>"))
    refused = desk.party.get(second.get_absolute_url())
    assert (refused.status_code, "no longer as it was filed" in refused.text) == (409, True)
    default_storage.delete(second.path)
    default_storage.save(second.path, ContentFile(b"<p>The other</p>"))

    desk.mmu.get(f"/api/v1/cases/{case.number}/record/")
    desk.analyst.get("/cases/?export=csv")
    logged = AccessEntry.objects.filter(kind="download").order_by("pk")
    assert [(entry.user.role, entry.detail) for entry in logged] == [
        ("party", f"née.txt, from {first.get_absolute_url()}"),
        ("mmu", f"{case}-record-mmu.zip, from /api/v1/cases/{case}/record/"),
        ("analyst", "cases-2026-03-10.csv, from /cases/?export=csv"),
    ]
