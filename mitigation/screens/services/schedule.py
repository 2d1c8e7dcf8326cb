"""Screening and posting with nobody asking (23.3.3.3.1.1: ordinarily two days after the market day)."""

from datetime import date, timedelta

from django.db import transaction
from django.db.models import Max
from django.utils import timezone

from mitigation.jobs.models import Job
from mitigation.market.models import DataKind, DayFile, Import
from mitigation.screens.models import PostingSchedule, Run
from mitigation.screens.services import runs


def days_due(schedule: PostingSchedule) -> list[date]:
    """Days with bids whose time has come and which were never posted. Revisions are left to an analyst."""
    now = timezone.localtime()
    last = now.date() - timedelta(days=schedule.days_after + (now.time() < schedule.at_time))
    posted = Run.objects.filter(posted_at__isnull=False).values("market_day")
    with_bids = DayFile.objects.filter(
        kind=DataKind.BIDS, market_day__range=(schedule.first_market_day, last)
    )
    return sorted(set(with_bids.exclude(market_day__in=posted).values_list("market_day", flat=True)))


@transaction.atomic
def post_days_due() -> list[Job]:
    """A day that could not be posted is tried again only after the next import."""
    schedule = PostingSchedule.objects.select_for_update().filter(is_on=True).first()
    if schedule is None:
        return []
    last_import = Import.objects.aggregate(at=Max("imported_at"))["at"]
    tries = Job.objects.filter(kind=runs.SCREEN, requested_by=None, arguments__post=True)

    def is_worth_trying(day: date) -> bool:
        of_day = tries.filter(arguments__first=day.isoformat())
        return not (of_day.unfinished().exists() or of_day.filter(requested_at__gte=last_import).exists())

    return [
        runs.ask_for_screen(day, day, None, post=True) for day in days_due(schedule) if is_worth_trying(day)
    ]
