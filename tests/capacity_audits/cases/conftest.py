from unittest.mock import Mock

import pytest

from tests.audits import make_people


@pytest.fixture
def people(db, clock):
    return make_people()


@pytest.fixture(autouse=True)
def letters_as_text(monkeypatch):
    """Typesetting would take most of these tests' time. The browser tests read the real PDFs."""
    monkeypatch.setattr("mitigation.cases.letters.to_pdf", lambda letter: repr(letter).encode())


@pytest.fixture
def open_penalty(monkeypatch):
    """The price test is met, and the penalty that would be opened is only noted."""
    opened = Mock()
    monkeypatch.setattr("capacity_audits.worksheets.obstacle_to_penalty", lambda audit: None)
    monkeypatch.setattr("capacity_audits.audits.services.open_for", opened)
    return opened
