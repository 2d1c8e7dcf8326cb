from celery import shared_task

from mitigation.sanctions.billing import reminders


@shared_task
def send_payment_reminders() -> None:
    reminders.send_due()
