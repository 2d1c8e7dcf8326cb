"""Uploaded files wait in storage while they are previewed, until they are committed or discarded."""

from collections import Counter
from dataclasses import asdict
from datetime import timedelta
from functools import partial
from typing import Any
from uuid import uuid4

from django.core.files.storage import default_storage
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.core import storage
from mitigation.jobs.registry import Progress
from mitigation.jobs.services import enqueue
from mitigation.market import services
from mitigation.market.models import Import, Upload, UploadState
from mitigation.market.reading.sources import Source
from mitigation.rules.errors import Refusal

PREVIEW_JOB, COMMIT_JOB = "market.preview", "market.import"
KEPT_FOR = timedelta(days=14)
OVERTAKEN = "What the files would replace has changed since that preview. Read the new one, then commit."


class _Overtaken(Exception):
    pass


def receive(files: list[UploadedFile], by: User, kind: str | None = None, *, commit: bool = False) -> Upload:
    """With `commit` there is no preview, as on the command line."""
    names: Counter[str | None] = Counter()
    stored: list[dict[str, Any]] = []
    for file in files:
        names[file.name] += 1
        # Problems and answers go by the file's name, so no two may share one.
        name = file.name if names[file.name] == 1 else f"{file.name} ({names[file.name]})"
        try:
            with storage.refusing(f"{name} could not be stored: {{cause}}. Nothing was imported."):
                path = default_storage.save(f"uploads/{uuid4()}", file)
        except Refusal:
            _delete(stored)
            raise
        stored.append({"name": name, "size": file.size, "path": path})
    with transaction.atomic():
        upload = Upload.objects.create(uploaded_by=by, files=stored, kinds=kind)
        return _queue_commit(upload, by, None) if commit else _queue_preview(upload, by)


@transaction.atomic
def read_again(upload: Upload, by: User, kinds: dict[str, str] | None = None) -> None:
    """Once the user has said what each file is, or has added what was not known. A double click queues one job."""
    upload = _locked(upload)
    if upload.state in (UploadState.ASKING, UploadState.REFUSED, UploadState.FAILED):
        if kinds:
            upload.kinds = (upload.kinds if isinstance(upload.kinds, dict) else {}) | kinds
        _queue_preview(upload, by)


@transaction.atomic
def commit(upload: Upload, by: User, fingerprint: str) -> None:
    """The fingerprint is that of the preview which the user read. A double click queues one job."""
    upload = _locked(upload)
    if upload.result_id or (upload.job and upload.is_under_way and upload.job.kind == COMMIT_JOB):
        return
    if upload.state != UploadState.PREVIEWED:
        raise Refusal(f"There is no preview to commit. The upload’s state is: {upload.state.label.lower()}.")
    if fingerprint != (upload.preview or {})["fingerprint"]:
        raise Refusal(OVERTAKEN)
    _queue_commit(upload, by, fingerprint)


@transaction.atomic
def discard(upload: Upload) -> None:
    upload = _locked(upload)
    if upload.result_id:
        raise Refusal("It has been committed. To undo it, import the rows as they were.")
    upload.discarded_at = upload.discarded_at or timezone.now()
    upload.save(update_fields=["discarded_at"])
    transaction.on_commit(partial(_delete, upload.files))


def discard_forgotten() -> None:
    for upload in Upload.objects.filter(
        result=None, discarded_at=None, job__finished_at__lt=timezone.now() - KEPT_FOR
    ):
        discard(upload)


def make_preview(upload: Upload, progress: Progress) -> Import:
    return _keep_preview(upload, _read(upload, progress), progress)


def make_commit(upload: Upload, by: User, fingerprint: str | None, progress: Progress) -> Import:
    """Returns a new preview instead, if the commit would replace what the one that was read did not show."""

    def confirm(record: Import) -> None:
        if fingerprint not in (None, record.report["fingerprint"]):
            raise _Overtaken
        # In the import's own transaction, so that a job which runs twice imports once.
        waiting = Upload.objects.filter(pk=upload.pk, result=None, discarded_at=None)
        if not waiting.update(result=record, problems=[], warnings=[]):
            raise Refusal("The upload has been discarded or committed meanwhile.")

    if upload.result is None:
        reading = _read(upload, progress)
        try:
            upload.result = services.commit(reading, by, progress, confirm)
        except _Overtaken:
            upload.was_overtaken = True
            return _keep_preview(upload, reading, progress)
    _delete(upload.files)
    return upload.result


def _read(upload: Upload, progress: Progress) -> services.Reading:
    if upload.discarded_at:
        raise Refusal("The upload was discarded.")
    sources = [Source(f["name"], f["size"], partial(default_storage.open, f["path"])) for f in upload.files]
    try:
        return services.read(sources, upload.kinds, progress)
    except services.ImportRefused as refusal:
        upload.problems = [asdict(problem) for problem in refusal.problems]
        upload.warnings = [asdict(warning) for warning in refusal.warnings]
        upload.preview = None
        upload.save(update_fields=["problems", "warnings", "preview"])
        raise


def _keep_preview(upload: Upload, reading: services.Reading, progress: Progress) -> Import:
    previewed = services.preview(reading, upload.uploaded_by, progress)
    upload.preview, upload.problems, upload.warnings = previewed.report, [], []
    upload.save(update_fields=["preview", "problems", "warnings", "was_overtaken"])
    return previewed


def _locked(upload: Upload) -> Upload:
    return Upload.objects.select_for_update().get(pk=upload.pk)


def _queue_preview(upload: Upload, by: User) -> Upload:
    upload.problems, upload.warnings, upload.preview = [], [], None
    upload.job = enqueue(PREVIEW_JOB, f"Read {upload}", by=by, upload_id=upload.pk)
    upload.save()
    return upload


def _queue_commit(upload: Upload, by: User, fingerprint: str | None) -> Upload:
    arguments = {"upload_id": upload.pk, "user_id": by.pk, "fingerprint": fingerprint}
    upload.job = enqueue(COMMIT_JOB, f"Import {upload}", by=by, **arguments)
    upload.save()
    return upload


def _delete(files: list[dict[str, Any]]) -> None:
    for file in files:
        default_storage.delete(file["path"])
