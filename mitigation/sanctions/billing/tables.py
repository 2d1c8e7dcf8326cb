import django_filters
import django_tables2 as tables
from django.db.models import Q
from django.urls import reverse

from mitigation.accounts.tables import PartyFilter
from mitigation.core.exports import ExportColumn
from mitigation.core.tables import UNBROKEN, DayColumn, DayFilter, MoneyColumn, SubjectColumn, badge
from mitigation.rules.ledger import Kind
from mitigation.sanctions.billing.accounts import Account
from mitigation.sanctions.billing.balances import unsettled
from mitigation.sanctions.models.billing import Invoice, InvoiceQuerySet


class InvoiceTable(tables.Table):
    number = tables.Column("Invoice", linkify=True, attrs=UNBROKEN)
    subject = SubjectColumn("penalty", accessor="assessment", order_by=("party__name", "assessment__title"))
    party = ExportColumn("Market Party")
    case = ExportColumn("Case", accessor="assessment__case")
    title = ExportColumn("Penalty", accessor="assessment__title")
    issued_on = DayColumn("Issued")
    due_on = DayColumn("Due")
    amount = MoneyColumn()
    balance = MoneyColumn()
    status = tables.Column(accessor="pk", verbose_name="Status", orderable=False)

    class Meta:
        empty_text = "There is no invoice."

    def render_status(self, record: Invoice) -> str:
        return badge(*Account(record).status)


class InvoiceFilter(django_filters.FilterSet):
    show = django_filters.ChoiceFilter(
        choices=[
            ("payable", "With something to pay"),
            ("overdue", "Overdue"),
            ("disputed", "In dispute"),
            ("refund", "With a refund due"),
            ("settled", "Settled"),
        ],
        method="showing",
        label="Show",
    )
    party = PartyFilter()
    first_day = DayFilter("issued_on", "gte", label="Issued from")
    last_day = DayFilter("issued_on", "lte", label="Through")

    def showing(self, invoices: InvoiceQuerySet, name: str, wanted: str) -> InvoiceQuerySet:
        if wanted in ("payable", "overdue"):
            return invoices.filter(pk__in=[a.invoice.pk for a in unsettled(invoices) if getattr(a, wanted)])
        if wanted == "disputed":
            return invoices.filter(disputes__isnull=False, disputes__payable_on=None)
        return invoices.filter(Q(balance__lt=0) if wanted == "refund" else Q(balance=0))


class AgingTable(tables.Table):
    party = tables.Column(
        "Market Party",
        order_by="party__name",
        linkify=lambda value: reverse("sanctions:statement", args=[value.pk]),
    )
    not_due = MoneyColumn("Not yet due")
    days_1_30 = MoneyColumn("1–30 days late")
    days_31_60 = MoneyColumn("31–60")
    days_61_90 = MoneyColumn("61–90")
    over_90_days = MoneyColumn("Over 90")
    withheld = MoneyColumn("Withheld")
    owed_back = MoneyColumn("Owed back")
    balance = MoneyColumn()

    class Meta:
        empty_text = "There is no invoice."


class StatementTable(tables.Table):
    on = DayColumn("Date", accessor="entry__on")
    invoice = tables.Column(accessor="entry__invoice", linkify=True, attrs=UNBROKEN)
    described = tables.Column("Entry", accessor="entry__described")
    change = MoneyColumn("Amount", accessor="entry__change")
    balance = MoneyColumn()

    class Meta:
        # A running balance reads in one order only.
        orderable = False
        empty_text = "There is no entry in this period."


class LedgerTable(tables.Table):
    id = tables.Column("Entry")
    on = DayColumn("Date")
    invoice = tables.Column(linkify=True, attrs=UNBROKEN)
    party = tables.Column("Market Party")
    case = ExportColumn("Case", accessor="invoice__assessment__case")
    label = tables.Column("Kind", order_by="kind")
    reference = tables.Column(attrs=UNBROKEN)
    debit = tables.Column(orderable=False)
    credit = tables.Column(orderable=False)
    size = MoneyColumn("Amount", orderable=False)
    reverses = ExportColumn("Reverses entry", accessor="reverses_id")
    note = ExportColumn()
    entered_at = ExportColumn("Entered")
    entered_by = ExportColumn("Entered by")

    class Meta:
        empty_text = "The ledger is empty."


class LedgerFilter(django_filters.FilterSet):
    party = PartyFilter()
    kind = django_filters.ChoiceFilter(choices=Kind.choices())
    # By the day of entry, so that an export of a past period never misses a payment that was recorded late.
    first_day = DayFilter("entered_at", "date__gte", label="Entered from")
    last_day = DayFilter("entered_at", "date__lte", label="Through")
