"""The small market, posted on Wednesday 4 March 2026: day 15 is 25 March, and day 50 is 13 May."""

from dataclasses import dataclass

import pytest
from django.test import Client
from django.urls import reverse

from consultations.models import GuaranteeConsultation
from mitigation.accounts.models import MarketParty
from mitigation.core import files
from mitigation.jobs.runner import run_waiting
from mitigation.screens.models import Posting
from mitigation.screens.services import postings
from mitigation.screens.services.runs import screen_day
from tests.casework import open_step, shown_values, take_step, try_step
from tests.downloads import text_in, text_of
from tests.markets import ALDER, BIRCH, DAY, SmallMarket, with_history
from tests.people import make_party_user


@dataclass
class Desk:
    """A signed-in client for each role, and the moves that most tests need."""

    party: Client
    analyst: Client
    mmu: Client
    supervisor: Client

    def post(self, correction=None):
        if correction:
            correction.import_all()
        postings.post(screen_day(DAY), None)
        run_waiting()

    def revise(self, resource_id="A", hour=10):
        self.post(SmallMarket().called_out(resource_id, [hour]))

    def posting(self, resource_id="A"):
        return Posting.objects.current().get(resource=resource_id, market_day=DAY)

    def request_form(self, resource_id="A", client=None):
        url = reverse("consultations:file_consultation", args=[self.posting(resource_id).pk])
        return url, shown_values((client or self.party).get(url).context["form"])

    def try_request(self, resource_id="A", client=None, **typed):
        url, shown = self.request_form(resource_id, client)
        response = (client or self.party).post(url, shown | typed)
        run_waiting()
        return response

    def request(self, resource_id="A", client=None, **typed):
        response = self.try_request(resource_id, client, **typed)
        assert response.status_code == 302, response.context["form"].errors
        return (client or self.party).get(response.url).context["receipts"][0][1]

    def try_draft(self, case, outcome="competitive", levels=None, client=None, **typed):
        client = client or self.analyst
        name = "draft" if case.state == "analysis" else "redraft"
        for section in open_step(client, case, name).sections:
            typed.setdefault(section.outcome.name, outcome)
            typed |= {field.name: (levels or {}).get(band.label, "") for band, field in section.levels}
        return try_step(
            client, case, name, **{"reasons": "The invoice bears it out.", "iso_data": "Gas index"} | typed
        )

    def draft(self, case, *args, **kwargs):
        response = self.try_draft(case, *args, **kwargs)
        assert response.status_code == 302, response.context["form"].errors

    def review(self, case):
        take_step(self.analyst, case, "send-to-mmu")
        take_step(self.mmu, case, "recommend", recommendation="agree", comment="The monitor's own words")
        take_step(self.analyst, case, "respond", response="Considered in full")

    def decide(self, case, *args, **kwargs):
        self.draft(case, *args, **kwargs)
        self.review(case)
        self.approve(case)

    def approve(self, case, **typed):
        take_step(self.supervisor, case, "approve", **typed)

    @property
    def cases(self):
        return GuaranteeConsultation.objects.order_by("pk")


@pytest.fixture
def desk(db, clock, client_for, analyst, supervisor, mmu):
    with_history("A", "B", ("C", BIRCH)).called_out("A").called_out("B").called_out("C").import_all()
    MarketParty.objects.filter(name=ALDER).update(notice_email="notices@alder.example")
    desk = Desk(*map(client_for, [make_party_user(ALDER), analyst, mmu, supervisor]))
    desk.post()
    clock("2026-03-10 10:00")
    return desk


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
