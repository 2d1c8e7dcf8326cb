"""A finding of withholding, with two months billed and distributed, two to approve and one that lacks data."""

from datetime import date, timedelta

from django.utils import timezone

from capacity_audits.audits.services import open_audit
from capacity_audits.models.audits import CapacityAudit, Finding, Origin
from capacity_audits.models.penalties import CapacityPenalty
from capacity_audits.penalties.services import catch_up
from capacity_audits.prices import demo as files
from mitigation.accounts.demo import Staff, user_for
from mitigation.cases.demo import Story, act, decide
from mitigation.market.demo.fleet import FERRY_SLIP
from mitigation.market.demo.market import FictionalMarket
from mitigation.market.models import Resource
from mitigation.rules.capacity_audits import Action
from mitigation.rules.capacity_effect import month_before
from mitigation.rules.units import KW_PER_MW
from mitigation.sanctions.billing.payments import pay
from mitigation.sanctions.funds.distribution import distribute
from mitigation.sanctions.models.billing import Invoice


def _audit() -> CapacityAudit:
    return CapacityAudit.objects.get(resource=FERRY_SLIP.id, action=Action.REMOVAL)


def _penalty() -> CapacityPenalty:
    return CapacityPenalty.objects.get(audit=_audit())


def _worksheet(year: int, price: str, repair: str, percent: str) -> dict[str, object]:
    typed: dict[str, object] = {
        "first_year": year,
        "remaining_life_years": 8,
        "repair_months": 6,
        "cost_of_capital_percent": percent,
    }
    names = ("year", "capacity_price", "energy_revenue", "repair_cost", "capital_spending")
    years: list[tuple[object, ...]] = [
        (year - 2, "10.40", 1_310_000, 0, 0),
        (year - 1, "11.15", 1_460_000, 0, 0),
    ]
    years += [(year, price, 1_400_000, repair, 0), (year + 2, price, 1_250_000, 0, 2_000_000)]
    steady = {"ucap_mw": files.WITHHELD_MW, "ancillary_revenue": 250_000, "operating_cost": 4_100_000}
    for row, figures in enumerate(years, start=1):
        cells = dict(zip(names, figures, strict=True)) | steady | {"forgone_site_use": 300_000}
        typed |= {f"{name}_{row}": cell for name, cell in cells.items()}
    return typed


def add_to(story: Story, market: FictionalMarket, staff: Staff) -> None:
    fifth = month_before(story.today)
    fourth = month_before(fifth)
    third = month_before(fourth)
    second = month_before(third)
    first = month_before(second)

    def ago(days: int) -> date:
        return story.today - timedelta(days=days)

    def audit() -> None:
        resource = Resource.objects.get(pk=FERRY_SLIP.id)
        case = CapacityAudit(
            party=resource.party,
            resource=resource,
            action=Action.REMOVAL,
            origin=Origin.RECORDED,
            icap_kw=resource.capability_kw,
            ucap_kw=files.WITHHELD_MW * KW_PER_MW,
            out_from=first,
            decision_on=first - timedelta(days=40),
            rationale="The turbine needs an overhaul that capacity revenue would not pay for.",
        )
        open_audit(case, staff.analyst)
        act(case, "begin", staff.analyst, reasons="The capacity left a zone whose demand curve is steep.")
        trader = user_for(resource.party)
        act(case, "enter-worksheet", trader, **_worksheet(first.year, "8.50", "9,800,000", "12"))
        notes = "Repair cost from the vendor's own quotation. Capacity price from the last three auctions."
        act(
            case,
            "enter-worksheet",
            staff.analyst,
            **_worksheet(first.year, "12.00", "6,500,000", "9.5"),
            notes=notes,
        )
        auctions = [*files.auction(first, 8700), *files.auction(second, 8715), files.offers(second)]
        files.load([*auctions, files.control(first), files.control(second)], staff.analyst)
        act(case, "price-test", staff.analyst, first_month=first, last_month=second)

    def approve() -> None:
        for month in (first, second):
            act(_penalty(), "approve-month", staff.supervisor, draft=f"{month:%Y-%m}.1")

    def collect() -> None:
        invoices = list(Invoice.objects.filter(assessment__case=_penalty()).order_by("pk"))
        for invoice in invoices:
            wire = f"Wire for {invoice}"
            pay(
                invoice,
                amount=invoice.amount,
                received_on=timezone.localdate(),
                reference=wire,
                by=staff.analyst,
            )
        distribute(invoices, by=staff.analyst)

    def later_months() -> None:
        auctions = [*files.auction(third, 8740), files.rerun(third), *files.auction(fourth, 8760)]
        auctions += files.auction(fifth, 8755)
        files.load([*auctions, files.control(third), files.control(fourth)], staff.analyst)
        catch_up(_penalty())

    story.on(ago(57), "10:00", audit)
    decide(
        story,
        staff,
        _audit,
        ago(50),
        "11:00",
        "The party's repair cost is well above its own vendor's quotation.",
        outcome=Finding.WITHHOLDING,
        reasons="At the repair cost and capacity prices known on the decision date, the overhaul would have paid.",
    )
    story.on(ago(49), "10:00", approve)
    story.on(ago(25), "10:00", collect)
    story.on(story.today, "06:30", later_months)
