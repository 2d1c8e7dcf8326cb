"""Reading what a response holds, however it is packed."""

import csv
import html
import json
from io import BytesIO, StringIO
from zipfile import ZipFile

from pypdf import PdfReader


def body_of(response):
    return b"".join(response.streaming_content) if response.streaming else response.content


def unzipped(body):
    with ZipFile(BytesIO(body)) as zipped:
        return {name: zipped.read(name) for name in zipped.namelist()}


def csv_rows(body):
    return list(csv.DictReader(StringIO(body.decode("utf-8-sig"))))


def text_in(body):
    """An xlsx file is a zip too, and its cells are in the XML inside."""
    if body.startswith(b"PK\x03\x04"):
        return "\n".join(f"{name}\n{text_in(content)}" for name, content in unzipped(body).items())
    if body.startswith(b"%PDF"):
        return " ".join(" ".join(page.extract_text() for page in PdfReader(BytesIO(body)).pages).split())
    return html.unescape(body.decode(errors="replace"))


def text_of(response):
    if response.get("Content-Type") == "application/json":
        return json.dumps(json.loads(body_of(response)), ensure_ascii=False)
    return text_in(body_of(response))
