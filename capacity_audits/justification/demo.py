"""An open audit with the Market Party's worksheet in, and the ISO's worksheet and price test still to do."""

from datetime import timedelta

from capacity_audits.audits.services import open_audit
from capacity_audits.models.audits import CapacityAudit, Origin
from mitigation.accounts.demo import Staff, user_for
from mitigation.cases.demo import Story, act
from mitigation.market.demo.fleet import DRY_DOCK
from mitigation.market.demo.market import FictionalMarket
from mitigation.market.models import Resource
from mitigation.rules.capacity_audits import Action
from mitigation.rules.capacity_effect import month_after


def add_to(story: Story, market: FictionalMarket, staff: Staff) -> None:
    def file() -> None:
        resource = Resource.objects.get(pk=DRY_DOCK.id)
        user = user_for(resource.party)
        case = CapacityAudit(
            party=resource.party,
            resource=resource,
            action=Action.DERATE,
            origin=Origin.FILED,
            icap_kw=30_000,
            ucap_kw=28_000,
            out_from=month_after(month_after(story.today)),
            decision_on=story.today - timedelta(days=20),
            rationale="The duct burners need new emission controls, which cost more than they would earn.",
        )
        open_audit(case, user)
        act(case, "begin", staff.analyst, reasons="A derate of this size could move the city's price.")
        act(
            case,
            "enter-worksheet",
            user,
            remaining_life_years=6,
            repair_months=3,
            cost_of_capital_percent="10",
            year_1=case.out_from.year,
            ucap_mw_1=28,
            capacity_price_1="11.50",
            energy_revenue_1="310,000",
            ancillary_revenue_1=0,
            operating_cost_1="1,150,000",
            repair_cost_1="900,000",
            capital_spending_1="14,000,000",
            forgone_site_use_1=0,
        )

    story.ago(4, "10:30", file)
