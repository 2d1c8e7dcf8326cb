"""The screens, postings and default bids that rest on market data which an import changes."""

from collections.abc import Iterator
from datetime import date

from mitigation.accounts.models import User
from mitigation.market.effects import Affected, Correction, visible
from mitigation.market.models import DataKind
from mitigation.rules import area_history, wording
from mitigation.screens.areas import digests
from mitigation.screens.areas.thresholds import Areas, Source
from mitigation.screens.models import DefaultBid, Posting, Run


def screens_and_postings(correction: Correction, user: User | None) -> Iterator[Affected]:
    runs = visible(Run, user).filter(correction.near("market_day")).defer("manifest", "tables")
    screened_before = set(runs.filter(screened_at__lte=correction.at).values_list("market_day", flat=True))
    latest = {
        run.market_day: run
        for run in runs.latest_of_each_day().order_by("market_day")
        if run.market_day in screened_before and correction.cause_for(run.market_day)
    }
    for day, run in latest.items():
        is_stale = run.screened_at <= correction.at
        state = "To be screened again" if is_stale else "Screened again"
        yield Affected(
            "Screens", str(run), run.get_absolute_url(), day, correction.cause_for(day), state, is_stale
        )

    postings = (
        visible(Posting, user).current().filter(market_day__in=latest).select_related("resource", "party")
    )
    for posting in postings.order_by("market_day", "resource_id"):
        day = posting.market_day
        label = f"{posting.resource}, {posting.party}: {wording.money(posting.adjustment)}"
        state = _posting_state(posting, latest[day], correction)
        yield Affected("Postings", label, posting.get_absolute_url(), day, correction.cause_for(day), state)


def _posting_state(posting: Posting, run: Run, correction: Correction) -> str:
    if posting.run_id == run.pk and run.screened_at > correction.at:
        return "Posted from the new screen"
    if run.screened_at <= correction.at:
        return "Rests on the earlier data"
    return "Stands: the new screen was posted" if run.posted_at else "The new screen is not yet posted"


def default_bids(correction: Correction, user: User | None) -> Iterator[Affected]:
    near = visible(DefaultBid, user).filter(correction.near("conduct_on"))
    for bid in near.filter(finding__run__screened_at__lte=correction.at).select_related("resource"):
        if cause := correction.cause_for(bid.conduct_on):
            yield Affected(
                "Default bids", str(bid), bid.get_absolute_url(), bid.conduct_on, cause, bid.status
            )


def through_area_thresholds(correction: Correction, day: date) -> str:
    """A threshold that is computed rests on twelve months of prices and constraints (23.3.1.2.2)."""
    months, read = area_history.periods(day), {DataKind(kind).label for kind in digests.KINDS}
    labels = [
        c.label for c in correction.screened if c.label in read and c.touches(months[0][0], months[-1][1])
    ]
    if labels and any(threshold.source is Source.COMPUTED for threshold in Areas(day).thresholds()):
        return f"Changed in the year behind a Constrained Area’s threshold: {', '.join(labels)}"
    return ""
