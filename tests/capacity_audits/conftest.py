import pytest

from tests.capacity_audits.audits import make_people


@pytest.fixture
def people(db, clock):
    return make_people()


@pytest.fixture
def letters_as_text(monkeypatch):
    """Typesetting would take most of a test's time. The browser tests read the real PDFs."""
    monkeypatch.setattr("mitigation.cases.letters.to_pdf", lambda letter: repr(letter).encode())
