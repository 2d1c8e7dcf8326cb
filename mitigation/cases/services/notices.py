"""Writing e-mails inside a transaction, and sending them after it."""

from collections.abc import Iterable
from contextlib import suppress
from datetime import timedelta

from django.conf import settings
from django.core.mail import send_mail
from django.db import transaction
from django.template.loader import render_to_string
from django.utils import timezone

from mitigation.accounts.endings import still_receives
from mitigation.accounts.models import MarketParty, User
from mitigation.accounts.roles import ISO, Roles
from mitigation.cases.models import Case, Notice
from mitigation.cases.services import deadlines
from mitigation.core.mail import MAIL_ERRORS
from mitigation.jobs.models import Job
from mitigation.jobs.services import enqueue, retry
from mitigation.rules.errors import Refusal

SEND_NOTICE = "cases.send_notice"
RETRY_AFTER = timedelta(hours=1)
KEEP_TRYING_FOR = timedelta(days=7)
WRITTEN_TOGETHER = timedelta(minutes=1)
# The fault is in this address or this message, so waiting for the server will not mend it.
REFUSALS = r"^(SMTPRecipientsRefused|SMTPDataError|UnicodeError|UnicodeEncodeError|ValueError):"


def write(to: str, subject: str, text: str, path: str, party: MarketParty | None = None) -> Notice:
    context = {"text": text, "link": settings.SITE_URL + path, "operator": settings.OPERATOR_NAME}
    notice = Notice.objects.create(
        party=party,
        to=to,
        subject=" ".join(subject.split())[:300],
        body=render_to_string("cases/notice.txt", context),
    )
    return _queue(notice)


@transaction.atomic(savepoint=False)
def _queue(notice: Notice) -> Notice:
    """The worker is woken after the save, which would otherwise mark a notice that it had sent as waiting."""
    notice.job = enqueue(SEND_NOTICE, f"Send “{notice.subject}”", notice_id=notice.pk)
    notice.save()
    return notice


def party_addresses(party: MarketParty) -> list[str]:
    """Its notice address. A party that gave none still has to hear about its own case."""
    users = party.users.filter(is_active=True)
    return [party.notice_email] if party.notice_email else [user.email for user in users]


def role_addresses(roles: Roles) -> list[str]:
    return list(User.objects.filter(role__in=roles, is_active=True).values_list("email", flat=True))


def iso_addresses(case: Case | None) -> list[str]:
    """Whoever has the case, or the whole desk while nobody does."""
    return [case.handler.email] if case and case.handler else role_addresses(ISO)


def write_to_party(party: MarketParty, subject: str, text: str, path: str) -> None:
    for address in party_addresses(party):
        write(address, subject, text, path, party)


def tell_party(case: Case, subject: str, text: str) -> None:
    write_to_party(case.party, f"{case.number}: {subject}", text, case.get_absolute_url())


def tell_users(users: Iterable[User], case: Case, subject: str, text: str) -> None:
    _tell([user.email for user in users], case, subject, text)


def tell_role(roles: Roles, case: Case, subject: str, text: str) -> None:
    _tell(role_addresses(roles), case, subject, text)


def tell_iso(case: Case, subject: str, text: str) -> None:
    _tell(iso_addresses(case), case, subject, text)


def _tell(addresses: list[str], case: Case, subject: str, text: str) -> None:
    for address in addresses:
        write(address, f"{case.number}: {subject}", text, case.get_absolute_url())


def send(notice_id: int) -> Notice:
    notice = Notice.objects.get(pk=notice_id)
    if notice.delivery == Notice.Delivery.WAITING and not still_receives(notice.to, notice.party):
        _readdress(notice)
    if notice.delivery != Notice.Delivery.WAITING:
        return notice
    # No lock is held while the mail server is waited for: only the job that claimed the notice gets here.
    try:
        send_mail(notice.subject, notice.body, None, [notice.to])
    except MAIL_ERRORS as error:
        notice.last_failure = f"{type(error).__name__}: {error}"[:300]
        notice.save()
        raise
    with transaction.atomic():
        notice.delivery = Notice.Delivery.SENT if settings.SENDS_EMAIL else Notice.Delivery.OUTBOX
        notice.sent_at = timezone.now()
        notice.save()
        deadlines.meet(notice.deadlines.unmet())
    return notice


@transaction.atomic
def _readdress(notice: Notice) -> None:
    """Its addressee was removed while it waited. A Market Party still has to hear, at the addresses it has now."""
    same = {"party": notice.party, "subject": notice.subject, "body": notice.body}
    copies = Notice.objects.filter(**same, written_at__gte=notice.written_at - WRITTEN_TOGETHER)
    addresses = party_addresses(notice.party) if notice.party else []
    if untold := [address for address in addresses if not copies.filter(to=address).exists()]:
        notice.to = untold.pop()
        for address in untold:
            _queue(Notice.objects.create(to=address, **same))
    else:
        notice.delivery = Notice.Delivery.WITHHELD
    notice.last_failure = ""
    notice.save()


def retry_failed() -> None:
    """A job gives up within the hour, and a mail server can be down for days.

    Only a notice that the server itself refuses is ever left for a person to try again.
    """
    now = timezone.now()
    hopeless = Notice.objects.filter(
        last_failure__regex=REFUSALS, job__requested_at__lte=now - KEEP_TRYING_FOR
    )
    given_up = Job.objects.filter(
        kind=SEND_NOTICE, state=Job.State.FAILED, finished_at__lte=now - RETRY_AFTER
    ).exclude(pk__in=hopeless.values("job"))
    for job in given_up:
        # Someone may have asked for it by hand meanwhile.
        with suppress(Refusal):
            retry(job)
