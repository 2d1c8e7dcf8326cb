"""A small capacity market with round figures. 100 MW move the city's price by $2.00, and that of G-J by $0.50."""

from datetime import date
from io import BytesIO

from capacity_audits.audits.services import open_audit
from capacity_audits.models.audits import CapacityAudit, Origin
from capacity_audits.models.penalties import CapacityPenalty
from capacity_audits.penalties.upkeep import open_for
from mitigation.cases.demo import act
from mitigation.jobs.registry import no_progress
from mitigation.market.models import Resource
from mitigation.market.reading.sources import Source
from mitigation.market.services import import_sources
from mitigation.rules.capacity_audits import Action

OWNER, AFFILIATE = "Fictional Power", "Fictional Valley"
FLEET = f"""resource_id,name,market_party,zone,capability_mw,affiliate_group
1,Pier One,{OWNER},N.Y.C.,110,Group
2,Pier Two,{OWNER},N.Y.C.,400,Group
3,Secret Valley,{AFFILIATE},HUD VL,200,Group
4,Rival Plant,Rival Energy,N.Y.C.,500,
"""
CONTROL = "month,controlled_by,resource_id,icap_mw,ucap_mw\n"
RERUNS = "month,capacity_zone,resource_id,withheld_mw,price_without,price_with\n"
OFFERS = "month,capacity_zone,offer_id,offered_mw,offer_price,awarded_mw\n"


def load(*texts):
    sources = [
        Source(f"{number}.csv", len(text), lambda text=text: BytesIO(text.encode()))
        for number, text in enumerate(texts)
    ]
    return import_sources(sources, None, None, no_progress)


def curves(*months):
    rows = ("NYCA,30000,34000,4,30", "G-J,12000,14000,10,35", "NYC,8000,9000,20,60")
    header = "month,capacity_zone,requirement_mw,zero_crossing_mw,reference_price,maximum_price\n"
    return header + "".join(f"{month},{row}\n" for month in months for row in rows)


def supply(*months, city=8400):
    rows = ("NYCA,32000", "G-J,13000", f"NYC,{city}")
    return "month,capacity_zone,supply_mw\n" + "".join(f"{month},{row}\n" for month in months for row in rows)


def control(*months):
    return CONTROL + "".join(f"{m},{OWNER},2,400,380\n{m},{AFFILIATE},3,200,190\n" for m in months)


def shares(month, city=(60, 40), locality=(25, 75)):
    rows = (
        f"{month},{zone},{name},{share}\n"
        for zone, split in (("NYC", city), ("G-J", locality))
        for name, share in zip(("City Light", "River Retail"), split, strict=True)
    )
    return "month,capacity_zone,lse,share_percent\n" + "".join(rows)


def everything(*months):
    return curves(*months), supply(*months), control(*months)


def priced(audit, analyst, month="2026-01"):
    """A price test that is met. 90 MW move the city's price by $1.80, so a month costs $243,000."""
    load(curves(month), supply(month))
    return act(audit, "price-test", analyst, first_month=month, last_month=month)


def audited(analyst, resource="1", mw=100, out_from=date(2026, 1, 1), action=Action.RETIREMENT):
    resource = Resource.objects.get(pk=resource)
    audit = CapacityAudit(
        party=resource.party,
        resource=resource,
        action=action,
        origin=Origin.RECORDED,
        icap_kw=mw * 1000,
        ucap_kw=mw * 1000,
        out_from=out_from,
        rationale="It does not pay.",
    )
    return act(open_audit(audit, analyst), "begin", analyst, reasons="The curve is steep.")


def penalised(analyst, first="2026-01", last="2026-01", **audit):
    """Straight from the price test to the penalty. The browser test goes through the determination."""
    case = act(audited(analyst, **audit), "price-test", analyst, first_month=first, last_month=last)
    return CapacityPenalty.objects.get(pk=open_for(case, analyst).pk)
