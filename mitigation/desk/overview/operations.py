"""Today, for those who keep the desk running."""

from datetime import timedelta

from django.db.models import Exists, OuterRef
from django.urls import reverse
from django.utils import timezone

from mitigation.accounts.models import PartyInvitation, User
from mitigation.accounts.roles import ADMINISTRATORS, ISO
from mitigation.cases.models import Notice
from mitigation.cases.overview import ITEMS_SHOWN, TODAY, Item, Panel
from mitigation.cases.services.notices import SEND_NOTICE
from mitigation.desk import checklist
from mitigation.desk.overview.items import dotted, link
from mitigation.jobs.models import Job
from mitigation.rules import wording
from mitigation.screens.models import Finding, PostingSchedule, Run
from mitigation.screens.services.schedule import days_due

FAILURES_SHOW_FOR = timedelta(days=7)
LATEST_DAYS = 10


@TODAY.add(ISO, 15)
def failed_notices(user: User) -> Panel:
    def item(notice: Notice) -> Item:
        return Item(notice.subject, notice.get_absolute_url(), dotted(notice.to, notice.last_failure))

    failed = Notice.objects.visible_to(user).failed()
    return Panel.of("Failed notices", failed, item, link("notices:outbox", delivery="failed"), is_own=True)


@TODAY.add(ISO, 58)
def open_findings(user: User) -> Panel:
    latest = list(Run.objects.visible_to(user).latest_of_each_day().only("market_day")[:LATEST_DAYS])
    counts = Finding.objects.visible_to(user).open_in(latest)
    items = [
        Item(
            wording.day(run.market_day),
            f"{run.get_absolute_url()}?handling=open",
            wording.count(counts[run.pk], "open finding"),
        )
        for run in latest
        if run.pk in counts
    ]
    # Most findings have no impact and may stay open, so they cause no digest.
    days = reverse("screens:days")
    return Panel("Latest days with open findings", len(items), items[:ITEMS_SHOWN], days, needs_action=False)


@TODAY.add(ISO, 60)
def not_posted(user: User) -> Panel:
    """Days that were screened, and days that the schedule should have screened by now."""
    runs = Run.objects.visible_to(user)
    posted = runs.filter(posted_at__isnull=False).values("market_day")
    waiting = runs.latest_of_each_day().exclude(market_day__in=posted).defer("manifest", "tables")
    by_day = {run.market_day: _screened(run) for run in waiting}
    schedule = PostingSchedule.objects.filter(is_on=True).first()
    for day in days_due(schedule) if schedule else []:
        by_day.setdefault(
            day, Item(wording.day(day), reverse("screens:start_run"), "", "Not screened", "bad")
        )
    items = [by_day[day] for day in sorted(by_day, reverse=True)]
    return Panel("Days not yet posted", len(items), items[:ITEMS_SHOWN], reverse("screens:days"))


def _screened(run: Run) -> Item:
    status = ("Lacks data", "bad") if run.lacks_for_posting else ("Screened", "warn")
    detail = f"{wording.count(run.resources_mitigated, 'guarantee')} mitigated"
    return Item(wording.day(run.market_day), run.get_absolute_url(), detail, *status)


@TODAY.add(ISO, 70)
def failed_jobs(user: User) -> Panel:
    def item(job: Job) -> Item:
        return Item(
            job.title,
            job.get_absolute_url(),
            dotted(wording.moment(job.requested_at), wording.clipped(job.message, 140)),
        )

    done_since = Job.objects.filter(
        kind=OuterRef("kind"), title=OuterRef("title"), pk__gt=OuterRef("pk"), state=Job.State.DONE
    )
    # Nothing clears a job that was rightly refused, so it leaves the page with age.
    recent = Job.objects.visible_to(user).filter(finished_at__gte=timezone.now() - FAILURES_SHOW_FOR)
    failed = recent.filter(~Exists(done_since), state=Job.State.FAILED).exclude(kind=SEND_NOTICE)
    return Panel.of("Failed jobs", failed, item, link("jobs:list", state=Job.State.FAILED.value))


@TODAY.add(ADMINISTRATORS, 5)
def invitations_to_pass_on(user: User) -> Panel:
    users, waiting = reverse("accounts:users"), PartyInvitation.objects.visible_to(user).to_pass_on()
    return Panel.of(
        "Invitations to pass on", waiting, lambda row: Item(row.email, users, row.party.name), users
    )


@TODAY.add(ADMINISTRATORS, 10)
def set_up(user: User) -> Panel:
    setup = reverse("setup")
    items = [
        Item(step.title, step.url or setup, step.detail) for step in checklist.steps(user) if not step.done
    ]
    return Panel("Set-up still to do", len(items), items, setup, needs_action=False)
