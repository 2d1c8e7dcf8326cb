from celery import shared_task

from mitigation.desk.services import digests


@shared_task
def send_digests() -> None:
    digests.send_due()
