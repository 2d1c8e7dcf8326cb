from celery import shared_task

from mitigation.jobs import runner, services


@shared_task
def run_job(job_id: int) -> None:
    runner.run(job_id)


@shared_task
def wake_waiting_jobs() -> None:
    services.wake_waiting()
