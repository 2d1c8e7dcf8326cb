"""What a guarantee consultation adds to its record and to reports."""

from collections.abc import Iterator

from django.db.models import QuerySet, Sum

from consultations.models import ConsultedResult, GuaranteeConsultation
from mitigation.cases.models import Audience, Case
from mitigation.cases.record import Enclosure, frame_csv, parameters_csv, trace_text
from mitigation.core import files
from mitigation.rules import wording
from mitigation.screens.engine.guarantee import GuaranteeTest
from mitigation.screens.evidence.guarantee import explain
from mitigation.screens.models import Posting

ABOUT = """\
Each folder is one posting of a result in this case. Revision 0 is the first posting.

result.txt               The posted amounts, and when they were posted.
trace.txt                The test, step by step, with its tariff sections.
parameters.csv           The parameters that the screen used.
guarantee_levels.csv     The reference levels.
guarantee_conduct.csv    Each bid against its level and threshold.
guarantee_start_ups.csv  Each start-up bid against its level and threshold.
guarantee_bids.csv       The bids that were mitigated.
guarantee_costs.csv      Each hour's schedule, price, bid cost and revenue.
guarantee_impact.csv     The day's totals and the impact test.

The tables hold whole numbers as they were stored. Quantities are in kW, prices and levels in cents per MWh,
and a day's amounts in cents. An hour's costs and revenue are in thousandths of a cent (kW times cents per MWh).
"""
# A posting holds one resource's rows. But a method that was not applied may average other parties' levels.
LEVELS_AS_APPLIED = ["resource_id", "market", "component", "from_kw", "method", "reference"]


def calculations(case: GuaranteeConsultation, audience: Audience) -> Iterator[Enclosure]:
    yield Enclosure("README.txt", ABOUT.encode())
    postings = (posting for result in case.consulted() for posting in result.posting.revisions())
    for posting in dict.fromkeys(postings):
        folder = f"{posting.market_day} {posting.resource_id} revision {posting.revision}"
        for name, content in _files(posting, audience):
            yield Enclosure(name, content, folder)


def _files(posting: Posting, audience: Audience) -> Iterator[tuple[str, bytes]]:
    test, parameters = GuaranteeTest.read(posting.tables), posting.run.parameters
    result = (
        f"{posting}, posted {wording.moment(posting.posted_at)}\n"
        f"Guarantee as bid: {wording.money(posting.guarantee_as_bid)}\n"
        f"Guarantee after mitigation: {wording.money(posting.guarantee_mitigated)}\n"
        f"Adjustment: {wording.money(posting.adjustment)}\n"
    )
    yield "result.txt", result.encode()
    if test.impact.height:
        yield "trace.txt", trace_text(explain(test, parameters))
    yield "parameters.csv", parameters_csv(parameters)
    for name, path in posting.tables.items():
        table = files.read_frame(path)
        if audience == Audience.PARTY and name == "guarantee_levels":
            table = table.select(LEVELS_AS_APPLIED)
        yield f"{name}.csv", frame_csv(table)


def amounts(cases: QuerySet[Case]) -> dict[int, int]:
    """The adjustments that were consulted on, before any relief."""
    results = ConsultedResult.objects.filter(consultation__in=cases.values("pk"))
    return dict(results.values_list("consultation").annotate(Sum("posting__adjustment")).order_by())
