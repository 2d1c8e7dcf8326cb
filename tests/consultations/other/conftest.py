from dataclasses import dataclass

import pytest
from django.test import Client
from django.urls import reverse

from mitigation.core import files
from tests.casework import shown_values, take_step, try_step
from tests.downloads import text_in, text_of
from tests.markets import ALDER
from tests.people import make_party_user

GROUNDS = {"reasons": "As the Data show.", "iso_data": "The fuel index"}


@dataclass
class People:
    analyst: Client
    supervisor: Client
    mmu: Client
    party: Client

    def ask(self, route, client=None, **typed):
        client, url = client or self.party, reverse(f"consultations:{route}")
        return client.post(url, shown_values(client.get(url).context["form"]) | typed)

    def try_draft(self, case, **typed):
        return try_step(self.analyst, case, "draft", **GROUNDS | typed)

    def review(self, case, **typed):
        take_step(self.analyst, case, "draft", **GROUNDS | typed)
        take_step(self.analyst, case, "send-to-mmu")
        take_step(self.mmu, case, "recommend", recommendation="agree", comment="Agreed.")
        take_step(self.analyst, case, "respond", response="Considered.")

    def approve(self, case):
        """The letter's text."""
        take_step(self.supervisor, case, "approve")
        return text_in(files.read(case.documents.get(is_letter=True).path))

    def decide(self, case, **typed):
        self.review(case, **typed)
        return self.approve(case)

    def refusal_to_approve(self, case):
        url = reverse("cases:step", args=[case.number, "approve"])
        response = self.supervisor.post(url, {"seen": "1.1"})
        case.refresh_from_db()
        assert case.closed_at is None
        return " ".join(response.context["form"].non_field_errors())

    def all_that_the_party_reads(self, case):
        urls = [case.get_absolute_url(), reverse("cases:record", args=[case.number])]
        return " ".join(text_of(self.party.get(url)) for url in urls)


@pytest.fixture
def people(db, clock, client_for, analyst, supervisor, mmu):
    """The small market's day is Monday 2 March 2026, and it is now 09:00 on the Wednesday."""
    return People(*map(client_for, [analyst, supervisor, mmu, make_party_user(ALDER)]))
