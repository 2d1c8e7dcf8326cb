from functools import cached_property
from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import Q, QuerySet
from django.utils.html import format_html

from mitigation.cases.services.deadlines import standing
from mitigation.cases.tables.cases import CountingTable
from mitigation.core.tables import (
    NUMERIC,
    UNBROKEN,
    CountColumn,
    DayColumn,
    DayFilter,
    MomentColumn,
    MoneyColumn,
    badge,
)
from mitigation.rules import wording
from mitigation.rules.terms import Component, Market
from mitigation.screens import finding_kinds
from mitigation.screens.models import Finding, Handling, Posting, Run


class ResourceSearch(django_filters.FilterSet):
    q = django_filters.CharFilter(label="Resource or party", method="search")

    def search(self, rows: QuerySet[Any], name: str, text: str) -> QuerySet[Any]:
        return rows.filter(
            Q(resource__name__icontains=text) | Q(resource=text) | Q(party__name__icontains=text)
        )


def posting_badge(run: Any) -> str:
    """For a run read `with_day_posted`."""
    if run.posted_at:
        return badge("Posted", "good")
    if run.lacks_for_posting:
        return badge("Lacks data", "bad")
    if run.day_was_posted:
        return badge("Posted from another screen", "info")
    return badge("Not posted", "warn")


def handling_badge(handling: str) -> str:
    return badge(Handling(handling).label, {"open": "warn", "acted_on": "good"}.get(handling, ""))


class RunTable(tables.Table):
    market_day = DayColumn("Market day", linkify=True)
    bids_tested = CountColumn("Bids tested")
    bids_failing = CountColumn("Bids failing")
    resources_not_tested = CountColumn("Resources not fully tested")
    resources_mitigated = CountColumn("Guarantees mitigated")
    adjustment = MoneyColumn("Adjustment (estimated unless settled)")
    findings = tables.Column(
        "Open findings", accessor="pk", attrs=NUMERIC, orderable=False, exclude_from_export=True
    )
    screened_at = MomentColumn("Screened")
    posted_at = tables.Column("Status", empty_values=())

    class Meta:
        empty_text = "No day has been screened yet. An analyst imports a day’s market data, then screens it."

    @cached_property
    def open_findings(self) -> dict[int, int]:
        return Finding.objects.open_in([row.record for row in self.paginated_rows])

    def render_findings(self, record: Run) -> str:
        if not (count := self.open_findings.get(record.pk)):
            return "0"
        return format_html('<a href="{}?handling=open">{}</a>', record.get_absolute_url(), f"{count:,}")

    def render_posted_at(self, record: Any) -> str:
        return posting_badge(record)


class RunFilter(django_filters.FilterSet):
    first_day = DayFilter("market_day", "gte", label="From")
    last_day = DayFilter("market_day", "lte", label="Through")

    class Meta:
        model = Run
        fields: list[str] = []


class FindingTable(tables.Table):
    about = tables.Column("Subject", order_by=("party__name", "resource__name"))
    kind = tables.Column("Finding")
    market = tables.Column(attrs=UNBROKEN)
    hours = CountColumn()
    extent = tables.Column(orderable=False)
    amount = MoneyColumn("At stake")
    handling = tables.Column("Status")

    class Meta:
        empty_text = "Everything that could be tested passed."

    def render_about(self, record: Finding) -> str:
        return format_html(
            '<a href="{}">{}</a><small>{}</small>', record.get_absolute_url(), record.about, record.party
        )

    def render_kind(self, record: Finding) -> str:
        return format_html("{}<small>{}</small>", record.get_kind_display(), record.get_component_display())

    def render_handling(self, value: str) -> str:
        return handling_badge(value)


class TickedFindingTable(FindingTable):
    ticked = tables.Column("Dismiss", accessor="pk", orderable=False, exclude_from_export=True)

    class Meta(FindingTable.Meta):
        sequence = ("ticked", "...")

    def render_ticked(self, record: Any) -> str:
        if record.handling != Handling.OPEN:
            return ""
        tick = '<input type="checkbox" form="dismiss" name="ticked" value="{}" aria-label="Dismiss {}">'
        return format_html(tick, record.pk, record.summary)


class FindingFilter(ResourceSearch):
    kind = django_filters.ChoiceFilter(label="Finding", choices=finding_kinds.choices)
    market = django_filters.ChoiceFilter(label="Market", choices=Market.choices())
    component = django_filters.ChoiceFilter(label="Component", choices=Component.choices())
    handling = django_filters.ChoiceFilter(label="Status", choices=Handling.choices)


class NotTestedTable(tables.Table):
    name = tables.Column("Resource")
    reason = tables.Column()
    market = tables.Column(attrs=UNBROKEN)
    test = tables.Column()
    hours = CountColumn()
    to_kw = tables.Column("MW", attrs=NUMERIC)

    class Meta:
        empty_text = "Everything was tested."

    def render_market(self, value: str) -> str:
        return Market(value).label

    def render_to_kw(self, record: dict[str, Any]) -> str:
        edges = [record["from_kw"], record["to_kw"]]
        return " to ".join(wording.megawatts(kw) for kw in edges if kw is not None)


class PostingTable(CountingTable):
    resource = tables.Column(
        linkify=lambda record: record.get_absolute_url(), order_by="resource__name", attrs=UNBROKEN
    )
    market_day = DayColumn("Market day")
    party = tables.Column("Market Party", order_by="party__name")
    guarantee_as_bid = MoneyColumn("As bid")
    guarantee_mitigated = MoneyColumn("Mitigated")
    adjustment = MoneyColumn()
    posted_at = tables.Column("Posted", attrs=UNBROKEN)
    request_deadline = tables.Column("Time to ask for consultation", order_by="request_deadline__due_on")

    class Meta:
        empty_text = "No real-time guarantee payment has been mitigated and posted."

    def render_adjustment(self, record: Posting) -> str:
        source = "Estimate" if record.is_estimate else "From settlement"
        return format_html("{}<small>{}</small>", wording.money(record.adjustment), source)

    def render_posted_at(self, record: Posting) -> str:
        revision = f"Revision {record.revision}" if record.revision else ""
        return format_html("{}<small>{}</small>", wording.day(record.posted_on), revision)

    def render_request_deadline(self, record: Posting) -> str:
        deadline = record.request_deadline
        if not record.adjustment:
            return badge("No longer mitigated", "good")
        if deadline.met_at:
            return badge("Requested", "good")
        now = standing(deadline, self.calendar)
        return format_html("{}<small>{}</small>", badge(now.text, now.tone), wording.weekday(deadline.due_on))


class PostingFilter(ResourceSearch):
    market_day = DayFilter(label="Market day")
