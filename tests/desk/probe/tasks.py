import os

from django.conf import settings

from mitigation.jobs.registry import Outcome, job_kind


@job_kind("probe")
def report_process(progress):
    return Outcome(str(os.getpid()), settings.SITE_URL)
