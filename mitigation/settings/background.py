"""Workers and the scheduler."""

CELERY_TIMEZONE = "America/New_York"
CELERY_TASK_IGNORE_RESULT = True
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
# The job table is the truth, so a request never waits for a broker that is down.
CELERY_TASK_PUBLISH_RETRY = False

CELERY_TASK_ROUTES = ["mitigation.jobs.queues.route"]
# The kinds of job that go on the notices queue, and the scheduled tasks that do not.
SHORT_JOBS = {"cases.send_notice", "cases.route_to_mmu", "measures.tell_newly_bound"}
LONG_TASKS = {"capacity_audits.penalties.tasks.draft_monthly_penalties"}

# Each of these works from stored dates, so a missed turn is made up by the next.
CELERY_BEAT_SCHEDULE = {
    task: {"task": task, "schedule": seconds, "options": {"expires": seconds}}
    for task, seconds in {
        "mitigation.jobs.tasks.wake_waiting_jobs": 15,
        "mitigation.screens.tasks.post_on_schedule": 60,
        "consultations.guarantee.tasks.record_lapses": 60,
        "mitigation.cases.tasks.send_reminders": 300,
        "mitigation.cases.tasks.retry_failed_notices": 300,
        "mitigation.sanctions.billing.tasks.send_payment_reminders": 300,
        "capacity_audits.penalties.tasks.draft_monthly_penalties": 300,
        "mitigation.desk.tasks.send_digests": 300,
        "mitigation.desk.tasks.forget_ended_sessions": 300,
    }.items()
}
