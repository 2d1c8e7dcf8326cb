"""Testing a posted day again under a consultation's relief, on the data that was posted."""

from dataclasses import replace
from datetime import date

from mitigation.accounts.models import User
from mitigation.rules.terms import Market
from mitigation.screens import relief
from mitigation.screens.engine.guarantee import READS, GuaranteeTest, guarantee_test
from mitigation.screens.inputs import Inputs
from mitigation.screens.models import Posting, Run
from mitigation.screens.relief import Relief
from mitigation.screens.services import postings, runs
from mitigation.screens.services.results import Result, results


def posted_run(day: date) -> Run:
    return Run.objects.filter(market_day=day, posted_at__isnull=False).latest("pk")


def tested(day: date, proposed: Relief) -> GuaranteeTest:
    """Corrections that were imported but not posted stay out: they must restart the clocks when they are."""
    run = posted_run(day)
    inputs = Inputs.from_manifest(day, run.manifest)
    granted = {
        "revised_levels": relief.revised_levels(day, proposed.levels),
        "competitive_bids": relief.competitive_bids(day, proposed.bids),
    }
    tables = {name: run.table(name) for name in READS}
    return guarantee_test(replace(inputs, records=inputs.records | granted), tables)


def retest(day: date, party_id: int, proposed: Relief, *, from_consultation: bool = True) -> list[Result]:
    """All of the party's results, since the test is on its total and relief for one resource can free others."""
    return results(tested(day, proposed), day, party_id, from_consultation=from_consultation)


def released(day: date, proposed: Relief) -> Relief:
    """A level that is back at the computed figure is computed again from now on, and follows corrections."""
    levels = posted_run(day).table("levels").filter(market=Market.RT.value)
    computed = set(levels.select("resource_id", "component", "from_kw", "reference").rows())
    for level in proposed.levels:
        if (level.resource_id, level.component, level.from_kw, level.reference) in computed:
            level.reference = None
    return proposed


def grant(
    day: date, party_id: int, granted: Relief, by: User, *, from_consultation: bool = True
) -> list[Posting]:
    """Record the relief and post what it changes. The caller holds the party's lock."""
    retested = retest(day, party_id, granted, from_consultation=from_consultation)
    changed = [result for result in retested if result.is_news]
    for record in (*granted.levels, *granted.bids):
        record.save()
    posted = postings.publish(posted_run(day), changed, by)
    # So that the day's latest screen, and the exports made from it, show the decision.
    runs.ask_for_screen(day, day, None)
    return posted
