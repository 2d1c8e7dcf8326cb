from celery import shared_task

from consultations.guarantee.services import lapses


@shared_task
def record_lapses() -> None:
    lapses.record_all()
