from django.urls import path

from mitigation.sanctions.billing.views import invoices, recording, reports

urlpatterns = [
    path("invoices/", invoices.index, name="invoices"),
    path("invoices/aging/", reports.aging, name="aging"),
    path("invoices/ledger/", reports.ledger, name="ledger"),
    path("invoices/statements/<int:pk>/", reports.statement, name="statement"),
    path("invoices/credit-notes/<slug:number>.pdf", invoices.credit_note_pdf, name="credit_note_pdf"),
    path("invoices/issued/<slug:number>.pdf", invoices.invoice_pdf, name="invoice_pdf"),
    path("invoices/issued/<slug:number>/", invoices.detail, name="invoice"),
    path("invoices/issued/<slug:number>/pay/", recording.pay, name="pay_invoice"),
    path("invoices/issued/<slug:number>/entries/<int:pk>/reverse/", recording.reverse, name="reverse_entry"),
    path("invoices/issued/<slug:number>/restate/", recording.restate_interest, name="restate_interest"),
    path("invoices/issued/<slug:number>/credit/", recording.credit, name="credit_invoice"),
    path("invoices/issued/<slug:number>/refund/", recording.refund, name="refund_invoice"),
]
