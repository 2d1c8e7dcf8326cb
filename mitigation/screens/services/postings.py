"""Posting results to Market Parties, with their notices and clocks (23.3.3.3.1.1 and .2)."""

from itertools import groupby

from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from mitigation.accounts.models import MarketParty, User
from mitigation.cases.models import Actor, Audience, Notice
from mitigation.cases.services import deadlines, notices
from mitigation.cases.services.steps import lock_parties
from mitigation.core import files
from mitigation.rules import consultation, wording
from mitigation.rules.calendars import DayCount
from mitigation.rules.consultation import NOTICE, NOTICE_TARGET, REQUEST, Clock
from mitigation.rules.errors import Refusal
from mitigation.screens.engine.guarantee import GuaranteeTest
from mitigation.screens.inputs import Inputs
from mitigation.screens.models import Posting, Run
from mitigation.screens.services.results import Result, results
from mitigation.screens.signals import revision_posted
from mitigation.tariff.services import business_calendar, parameters_on


def changed_since(run: Run) -> list[str]:
    """The inputs that are no longer as the run read them."""
    return Inputs.gather(run.market_day).differences(Inputs.from_manifest(run.market_day, run.manifest))


def obstacle_to_posting(run: Run) -> str | None:
    day = wording.day(run.market_day)
    if run.later_run():
        return f"{day} has been screened again since. Only the latest screen can be posted."
    if run.lacks_for_posting:
        return f"{day} cannot be posted: it lacks {wording.series(run.lacks_for_posting)}."
    if changed := changed_since(run):
        return f"{day} must be screened again before it is posted. Changed since: {wording.series(changed)}."
    return None


def news(run: Run) -> list[Result]:
    """What posting the run would tell Market Parties."""
    return [result for result in results(GuaranteeTest.read(run.tables), run.market_day) if result.is_news]


@transaction.atomic
def post(run: Run, by: User | None) -> list[Posting]:
    lock_parties(MarketParty.objects.values_list("pk", flat=True))
    if obstacle := obstacle_to_posting(run):
        raise Refusal(obstacle)
    posted = publish(run, news(run), by)
    Run.objects.filter(pk=run.pk, posted_at=None).update(posted_at=timezone.now(), posted_by=by)
    return posted


def publish(run: Run, changed: list[Result], by: User | None) -> list[Posting]:
    """The caller holds the parties' locks."""
    if not changed:
        return []
    now = timezone.now()
    today = timezone.localdate(now)
    clocks = consultation.clocks(today, business_calendar(), parameters_on(today))
    posted = []
    for party_id, grouped in groupby(sorted(changed, key=lambda r: r.party_id), key=lambda r: r.party_id):
        party, party_results = MarketParty.objects.get(pk=party_id), list(grouped)
        notice = _notify(party, run, party_results, clocks)
        for result in party_results:
            posting = _posting(result, party, run, clocks)
            posting.posted_at, posting.posted_by, posting.notice = now, by, notice
            posting.save()
            posted.append(posting)
    for posting in posted:
        if posting.revision:
            revision_posted.send(Posting, posting=posting)
    return posted


def _starts_clocks(result: Result) -> bool:
    return result.previous is None or consultation.restarts_clocks(result, result.previous)


def _posting(result: Result, party: MarketParty, run: Run, clocks: dict[Clock, DayCount]) -> Posting:
    previous = result.previous
    if previous and not _starts_clocks(result):
        deadline = previous.request_deadline
    else:
        deadlines.drop([previous.request_deadline] if previous else [])
        subject = f"{result.resource}, {wording.day(run.market_day)}"
        deadline = deadlines.set_deadline(
            REQUEST, clocks[REQUEST], Actor.PARTY, party=party, subject=subject, audience=Audience.PARTY
        )
    return Posting(
        party=party,
        resource=result.resource,
        market_day=run.market_day,
        revision=previous.revision + 1 if previous else 0,
        from_consultation=result.from_consultation,
        run=run,
        guarantee_as_bid=result.as_bid,
        guarantee_mitigated=result.mitigated,
        adjustment=result.adjustment,
        is_estimate=result.is_estimate,
        mitigated_bids=result.bids,
        tables={name: files.keep_frame("postings", table) for name, table in result.test.tables().items()},
        request_deadline=deadline,
    )


def _notify(
    party: MarketParty, run: Run, changed: list[Result], clocks: dict[Clock, DayCount]
) -> Notice | None:
    """23.3.3.3.1.2.2: a notice is owed only to a party that has given an address."""
    if not party.notice_email:
        return None
    day = wording.day(run.market_day)
    kind = "Revised" if all(result.previous for result in changed) else "New"
    text = f"{kind} real-time guarantee payment results for {day} have been posted for {party}."
    opening = [result for result in changed if _starts_clocks(result) and result.adjustment]
    if opening:
        which = "" if len(opening) == len(changed) else " on a new or changed amount"
        due = wording.weekday(clocks[REQUEST].ends_on)
        text += f"\nA Consultation Request{which} must reach the ISO by the end of {due}, Eastern time."
    else:
        text += "\nThis posting opens no new period for a Consultation Request."
    path = f"{reverse('screens:postings')}?market_day={run.market_day}"
    notice = notices.write(
        party.notice_email, f"{kind} guarantee payment results for {day}", text, path, party
    )
    for clock in (NOTICE_TARGET, NOTICE):
        deadlines.set_deadline(
            clock, clocks[clock], Actor.ANALYST, party=party, notice=notice, audience=Audience.MMU
        )
    return notice
