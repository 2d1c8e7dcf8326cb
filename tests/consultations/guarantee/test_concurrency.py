"""The same thing sent from several threads at once has one effect."""

from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.db import connection
from django.test import Client
from django.urls import reverse

from mitigation.screens.models import Posting
from tests.casework import open_step, shown_values

pytestmark = pytest.mark.django_db(transaction=True)


def at_once(client, url, forms):
    start = Barrier(len(forms))

    def send(form):
        own = Client()
        own.cookies.update(client.cookies)
        start.wait()
        try:
            return own.post(url, form).status_code
        finally:
            connection.close()

    with ThreadPoolExecutor(len(forms)) as threads:
        return sorted(threads.map(send, forms))


def test_one_request_sent_six_times_files_once(desk):
    url, shown = desk.request_form()
    assert at_once(desk.party, url, [shown] * 6) == [302] * 6
    assert desk.cases.get().events.filter(step="request").count() == 1


def test_six_approvals_give_one_decision(desk):
    case = desk.request()
    desk.draft(case)
    desk.review(case)
    forms = [shown_values(open_step(desk.supervisor, case, "approve")) for _ in range(6)]
    assert at_once(desk.supervisor, reverse("cases:step", args=[case.number, "approve"]), forms) == [
        200
    ] * 5 + [302]
    assert case.documents.filter(is_letter=True).count() == 1
    assert Posting.objects.filter(resource="A").count() == 2
