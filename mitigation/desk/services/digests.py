"""One e-mail on each business day to each user who has something to do. It holds counts and a link."""

from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.cases.overview import TODAY
from mitigation.cases.services import notices
from mitigation.desk.models import Digest
from mitigation.rules import wording
from mitigation.tariff.services import business_calendar, parameters_on


def send_due() -> None:
    """After downtime only today's is written: it covers whatever the missed ones would have said."""
    now = timezone.localtime()
    today = now.date()
    if now.hour < parameters_on(today).reminder_hour or not business_calendar().is_business_day(today):
        return
    done = Digest.objects.filter(day=today).values("user")
    for user in User.objects.filter(is_active=True).exclude(pk__in=done):
        panels = [panel for panel in TODAY.for_user(user) if panel.count]
        with transaction.atomic():
            _, is_first = Digest.objects.get_or_create(user=user, day=today)
            if is_first and any(panel.needs_action for panel in panels):
                text = "\n".join(f"{panel.title}: {panel.count}" for panel in panels)
                notices.write(user.email, f"Your desk on {wording.weekday(today)}", text, reverse("home"))
