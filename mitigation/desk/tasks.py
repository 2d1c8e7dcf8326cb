from celery import shared_task
from django.contrib.sessions.backends.db import SessionStore

from mitigation.desk.services import digests


@shared_task
def send_digests() -> None:
    digests.send_due()


@shared_task
def forget_ended_sessions() -> None:
    SessionStore.clear_expired()
