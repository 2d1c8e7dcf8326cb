from mitigation.accounts.models import User
from mitigation.jobs.registry import Outcome, Progress, job_kind
from mitigation.market import uploads
from mitigation.market.models import Upload


@job_kind(uploads.PREVIEW_JOB)
def preview_upload(progress: Progress, upload_id: int) -> Outcome:
    upload = Upload.objects.get(pk=upload_id)
    uploads.discard_forgotten()
    return Outcome(uploads.make_preview(upload, progress).summary, upload.get_absolute_url())


@job_kind(uploads.COMMIT_JOB)
def commit_upload(progress: Progress, upload_id: int, user_id: int, fingerprint: str | None) -> Outcome:
    upload = Upload.objects.get(pk=upload_id)
    record = uploads.make_commit(upload, User.objects.get(pk=user_id), fingerprint, progress)
    message = record.summary if record.pk else f"Nothing was imported. {uploads.OVERTAKEN}"
    return Outcome(message, upload.get_absolute_url())
