"""Writing e-mails inside a transaction, and sending them after it."""

from collections.abc import Iterable

from django.conf import settings
from django.core.mail import send_mail
from django.db import transaction
from django.template.loader import render_to_string
from django.utils import timezone

from mitigation.accounts.models import MarketParty, User
from mitigation.accounts.roles import ISO, Roles
from mitigation.cases.models import Case, Notice
from mitigation.cases.services import deadlines
from mitigation.jobs.services import enqueue

SEND_NOTICE = "cases.send_notice"


def write(to: str, subject: str, text: str, path: str, party: MarketParty | None = None) -> Notice:
    context = {"text": text, "link": settings.SITE_URL + path, "operator": settings.OPERATOR_NAME}
    notice = Notice.objects.create(
        party=party,
        to=to,
        subject=" ".join(subject.split())[:300],
        body=render_to_string("cases/notice.txt", context),
    )
    notice.job = enqueue(SEND_NOTICE, f"Send “{notice.subject}”", notice_id=notice.pk)
    notice.save()
    return notice


def tell_party(case: Case, subject: str, text: str) -> None:
    """At its notice address. A party that gave none still has to hear about its own case."""
    party = case.party
    users = party.users.filter(is_active=True)
    for address in [party.notice_email] if party.notice_email else [user.email for user in users]:
        write(address, f"{case.number}: {subject}", text, case.get_absolute_url(), party)


def tell_users(users: Iterable[User], case: Case, subject: str, text: str) -> None:
    for user in users:
        write(user.email, f"{case.number}: {subject}", text, case.get_absolute_url())


def tell_role(roles: Roles, case: Case, subject: str, text: str) -> None:
    tell_users(User.objects.filter(role__in=roles, is_active=True), case, subject, text)


def tell_iso(case: Case, subject: str, text: str) -> None:
    """Whoever has the case, or the whole desk while nobody does."""
    if case.assignee and case.assignee.is_active and case.assignee.is_iso:
        tell_users([case.assignee], case, subject, text)
    else:
        tell_role(ISO, case, subject, text)


def send(notice_id: int) -> Notice:
    notice = Notice.objects.get(pk=notice_id)
    if notice.sent_at:
        return notice
    # No lock is held while the mail server is waited for: only the job that claimed the notice gets here.
    try:
        send_mail(notice.subject, notice.body, None, [notice.to])
    except OSError as error:
        notice.last_failure = f"{type(error).__name__}: {error}"[:300]
        notice.save()
        raise
    with transaction.atomic():
        notice.delivery = Notice.Delivery.SENT if settings.SENDS_EMAIL else Notice.Delivery.OUTBOX
        notice.sent_at = timezone.now()
        notice.save()
        deadlines.meet(notice.deadlines.unmet())
    return notice
