from mitigation.jobs.registry import Outcome, Progress, job_kind
from mitigation.market import uploads
from mitigation.market.models import Upload


@job_kind(uploads.IMPORT_JOB)
def import_upload(progress: Progress, upload_id: int) -> Outcome:
    record = uploads.import_upload(Upload.objects.get(pk=upload_id), progress)
    return Outcome(record.summary, record.get_absolute_url())
