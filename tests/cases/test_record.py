import hashlib

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.casework import take_step
from tests.downloads import body_of, csv_rows, text_in, unzipped


@pytest.fixture
def decided(desk, case):
    for audience in ("iso", "mmu", "party"):
        files = [SimpleUploadedFile("note.txt", f"file for {audience}".encode())]
        take_step(
            desk.analyst, case, "comment", audience=audience, text=f"words for {audience}", documents=files
        )
    desk.draft(case, reasons="An unsent draft")
    desk.decide(case)
    return case


def record(client, case, copy=""):
    return client.get(f"{case.get_absolute_url()}record/?copy={copy}")


def test_the_record_holds_chronology_documents_calculations_and_their_checksums(desk, decided):
    files = unzipped(body_of(record(desk.analyst, decided)))
    listed = dict(line.split("  ", 1)[::-1] for line in files.pop("SHA256SUMS.txt").decode().splitlines())
    assert listed == {name: hashlib.sha256(content).hexdigest() for name, content in files.items()}
    assert files["documents/003 note.txt"] == b"file for party"
    assert files[f"documents/004 {decided.number} decision.pdf"].startswith(b"%PDF")
    assert "50 business days after Wed, Mar 4, 2026 is Wed, May 13, 2026" in text_in(files["chronology.pdf"])
    folder = "calculations/2026-03-02 A revision"
    for revision, adjustment in [(0, "1030000"), (1, "0")]:
        assert csv_rows(files[f"{folder} {revision}/guarantee_impact.csv"])[0]["adjustment"] == adjustment
    assert "$10,300.00" in files[f"{folder} 0/trace.txt"].decode()
    parameters = {row["parameter"]: row["value"] for row in csv_rows(files[f"{folder} 0/parameters.csv"])}
    assert parameters["guarantee_increase_percent"] == "200"


def test_each_copy_holds_only_what_its_reader_may_see(desk, decided):
    everyone = {"words for party", "file for party"}
    mmu = everyone | {"words for mmu", "file for mmu", "own words"}
    iso = mmu | {"words for iso", "file for iso", "An unsent draft"}
    for client, copy, expected in [
        (desk.analyst, "", iso),
        (desk.mmu, "", mmu),
        (desk.party, "", everyone),
        (desk.analyst, "party", everyone),
    ]:
        text = text_in(body_of(record(client, decided, copy)))
        assert {words for words in iso if words in text} == expected
    assert [record(desk.party, decided, copy).status_code for copy in ("iso", "mmu", "x")] == [403] * 3
    assert record(desk.mmu, decided, "iso").status_code == 403
    assert "chronology.pdf" in unzipped(body_of(desk.party.get(f"/api/v1/cases/{decided.number}/record/")))


def test_a_lost_document_stops_the_record(desk, case):
    take_step(desk.party, case, "comment", documents=[SimpleUploadedFile("lost.txt", b"soon to be lost")])
    default_storage.delete(case.documents.get().path)
    assert "lost.txt is missing" in desk.party.get(record(desk.party, case).url).text


def test_the_partys_copy_gives_its_levels_as_applied_and_no_other_methods_figures(desk, case):
    def levels(client):
        files = unzipped(body_of(record(client, case)))
        return csv_rows(files["calculations/2026-03-02 A revision 0/guarantee_levels.csv"])

    assert [row["reference"] for row in levels(desk.party)] == [row["reference"] for row in levels(desk.mmu)]
    assert "similar_level" in levels(desk.mmu)[0].keys() - levels(desk.party)[0].keys()
