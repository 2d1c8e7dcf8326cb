"""Background work. A row in the job table is the truth; the Celery message only wakes a worker."""
