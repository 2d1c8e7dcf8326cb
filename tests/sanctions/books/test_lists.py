from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from mitigation.sanctions.billing.assessments import credit
from mitigation.sanctions.disputes.filing import file_dispute
from mitigation.sanctions.funds.distribution import distribute
from tests.sanctions.books.invoices import bill, pay

PAGES = ["invoices", "aging", "ledger", "funds", "shares", "reconciliation"]
COLLECTIONS = ["invoices", "credit-notes", "ledger", "disputes", "distributions", "distribution-shares"]


def test_no_list_makes_a_query_for_each_row(no_pdfs, client_for, analyst):
    client = client_for(analyst)
    urls = [*(reverse(f"sanctions:{n}") for n in PAGES), *(reverse(f"api:{n}-list") for n in COLLECTIONS)]

    def queries(url):
        with CaptureQueriesContext(connection) as made:
            assert client.get(url).status_code == 200
        return len(made)

    def after_another(party):
        invoice = bill(party, 1000)
        pay(invoice, 500)
        distribute([invoice], by=analyst)
        credit(invoice.assessment, amount=600, reason="Corrected", by=analyst)
        file_dispute(invoice, by=analyst, amount=100, grounds="Outage")
        return {url: queries(url) for url in urls}

    first, second = after_another("Alder Power"), after_another("Birch Energy")
    assert [url for url in urls if second[url] > first[url]] == []
