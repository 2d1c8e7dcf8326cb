"""Testing a posted day again under a consultation's relief, on the data that was posted."""

from dataclasses import replace
from datetime import date

from mitigation.accounts.models import User
from mitigation.screens import relief
from mitigation.screens.engine.guarantee import READS, guarantee_test
from mitigation.screens.inputs import Inputs
from mitigation.screens.models import Posting, Run
from mitigation.screens.relief import Relief
from mitigation.screens.services import postings, runs
from mitigation.screens.services.results import Result, results


def posted_run(day: date) -> Run:
    return Run.objects.filter(market_day=day, posted_at__isnull=False).latest("pk")


def retest(day: date, party_id: int, proposed: Relief) -> list[Result]:
    """All of the party's results, since the test is on its total and relief for one resource can free others.

    Corrections that were imported but not posted stay out: they must restart the clocks when they are.
    """
    run = posted_run(day)
    inputs = Inputs.from_manifest(day, run.manifest)
    granted = {
        "revised_levels": relief.revised_levels(day, proposed.levels),
        "competitive_bids": relief.competitive_bids(day, proposed.bids),
    }
    tables = {name: run.table(name) for name in READS}
    test = guarantee_test(replace(inputs, records=inputs.records | granted), tables)
    return results(test, day, party_id, from_consultation=True)


def grant(day: date, party_id: int, granted: Relief, by: User) -> list[Posting]:
    """Record the relief and post what it changes. The caller holds the party's lock."""
    changed = [result for result in retest(day, party_id, granted) if result.is_news]
    for record in (*granted.levels, *granted.bids):
        record.save()
    posted = postings.publish(posted_run(day), changed, by)
    # So that the day's latest screen, and the exports made from it, show the decision.
    runs.ask_for_screen(day, day, None)
    return posted
