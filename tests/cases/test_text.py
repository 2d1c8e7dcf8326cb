"""What a user typed comes back as the same text from every output, and is never run or read as markup."""

from base64 import b64decode
from email import message_from_bytes, policy
from xml.etree import ElementTree

import icalendar
from django.core import mail
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils.html import escape
from django.utils.http import parse_header_parameters

from mitigation.accounts.models import User
from mitigation.cases.models import Deadline
from mitigation.cases.services import notices
from mitigation.core import charts
from mitigation.desk.services import feeds
from mitigation.jobs.runner import run_waiting
from tests.casework import take_step
from tests.downloads import body_of, csv_rows, text_in, unzipped

MARKUP = "<zz onload=1>"
AWKWARD = f"=1+1 {MARKUP} &amp; \"q\" 'r' #panic() $\\x^$ *b* {{{{7}}}} {{0}} %s;,é"
SECOND_LINE = f"{AWKWARD}\r\nBcc: other@test.example"


def squeezed(text):
    """A PDF breaks its lines where it likes."""
    return "".join(text.split())


def test_awkward_text_stays_text(desk, subtests):
    for record in (desk.posting().party, desk.posting().resource, *User.objects.all()):
        record.name = AWKWARD
        record.save()
    case = desk.request(explanation=f"Why {AWKWARD}")
    case.title = f"{AWKWARD} title"
    case.save()
    file_name = f"=1+1 {MARKUP} 'é'; a=b.txt"
    take_step(desk.party, case, "comment", text=SECOND_LINE, documents=[SimpleUploadedFile(file_name, b"x")])
    Deadline.objects.update(name=SECOND_LINE)
    calendar = feeds.calendar_for(User.objects.get(role="analyst"))
    desk.decide(case, reasons=f"Because {AWKWARD}")

    with subtests.test("pages"):
        pages = [
            *(case.get_absolute_url(), "/cases/", "/deadlines/list/", "/outbox/", "/search/?q=onload"),
            *(case.party.get_absolute_url(), desk.posting().get_absolute_url(), f"/history/case/{case}/"),
            desk.posting().resource.get_absolute_url(),
        ]
        for url in pages:
            text = desk.supervisor.get(url).text
            assert escape(AWKWARD) in text, url
            assert MARKUP not in text, url

    with subtests.test("PDFs and file names"):
        letter = body_of(desk.party.get(case.documents.get(is_letter=True).get_absolute_url()))
        assert squeezed(f"Because {AWKWARD}") in squeezed(text_in(letter))
        record = unzipped(body_of(desk.party.get(f"{case.get_absolute_url()}record/")))
        assert squeezed(SECOND_LINE) in squeezed(text_in(record["chronology.pdf"]))
        assert not any("<" in name for name in record)
        sent = desk.party.get(case.documents.get(is_letter=False).get_absolute_url())
        assert parse_header_parameters(sent["Content-Disposition"]) == ("attachment", {"filename": file_name})

    with subtests.test("e-mail"):
        notices.tell_party(case, SECOND_LINE, SECOND_LINE)
        run_waiting()
        messages = [message_from_bytes(each.message().as_bytes(), policy=policy.SMTP) for each in mail.outbox]
        assert {(each["Bcc"], each.get_content_type()) for each in messages} == {(None, "text/plain")}
        assert messages[-1]["Subject"].strip() == f"{case}: {' '.join(SECOND_LINE.split())}"
        assert AWKWARD in messages[-1].get_content()

    with subtests.test("calendars"):
        events = icalendar.Calendar.from_ical(calendar).events
        assert events
        for event in events:
            assert "BCC" not in event
            assert event["SUMMARY"].endswith(SECOND_LINE.replace("\r\n", "\n"))

    with subtests.test("spreadsheets"):
        (row,) = csv_rows(body_of(desk.party.get("/cases/?export=csv")))
        assert any(cell.startswith(f"'{AWKWARD}") for cell in row.values())
        assert not any(cell.startswith("=") for cell in row.values())
        book = unzipped(body_of(desk.supervisor.get("/cases/?export=xlsx")))
        assert AWKWARD in ElementTree.fromstring(book["xl/sharedStrings.xml"]).itertext()
        assert b"<f>" not in book["xl/worksheets/sheet1.xml"]

    with subtests.test("charts"):
        chart, label = charts.Chart(AWKWARD), f"--> {AWKWARD}"
        with charts.drawing(chart, label, label) as axes:
            axes.plot([0, 1], label=label)
        picture = ElementTree.fromstring(b64decode(chart.data_url.partition(",")[2]))
        assert not any(element.tag.endswith("zz") for element in picture.iter())
