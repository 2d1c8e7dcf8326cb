"""Uploaded files wait in storage until a job has imported them."""

from collections import Counter
from dataclasses import asdict
from functools import partial
from typing import Any
from uuid import uuid4

from django.core.files.storage import default_storage
from django.core.files.uploadedfile import UploadedFile
from django.db import transaction

from mitigation.accounts.models import User
from mitigation.jobs.registry import Progress
from mitigation.jobs.services import enqueue
from mitigation.market.models import Import, Upload
from mitigation.market.reading.problems import FilesRefused
from mitigation.market.reading.sources import Source
from mitigation.market.services import import_sources
from mitigation.rules.errors import Refusal

IMPORT_JOB = "market.import"


def receive(files: list[UploadedFile], by: User, kind: str | None = None) -> Upload:
    names: Counter[str | None] = Counter()
    stored: list[dict[str, Any]] = []
    for file in files:
        names[file.name] += 1
        # Problems and answers go by the file's name, so no two may share one.
        name = file.name if names[file.name] == 1 else f"{file.name} ({names[file.name]})"
        try:
            stored.append(
                {"name": name, "size": file.size, "path": default_storage.save(f"uploads/{uuid4()}", file)}
            )
        except OSError as error:
            raise Refusal(f"{name} could not be stored: {error.strerror}. Nothing was imported.") from error
    with transaction.atomic():
        return _queued(Upload.objects.create(uploaded_by=by, files=stored, kinds=kind), by)


@transaction.atomic
def answer(upload: Upload, kinds: dict[str, str], by: User) -> None:
    """Try again, now that the user has said what kind each file is. A double click queues one job."""
    upload = Upload.objects.select_for_update().get(pk=upload.pk)
    if upload.questions:
        upload.kinds = (upload.kinds if isinstance(upload.kinds, dict) else {}) | kinds
        upload.problems = []
        _queued(upload, by)


def _queued(upload: Upload, by: User) -> Upload:
    upload.job = enqueue(IMPORT_JOB, f"Import {upload}", by=by, upload_id=upload.pk)
    upload.save()
    return upload


def import_upload(upload: Upload, progress: Progress) -> Import:
    if upload.result is None:
        sources = [
            Source(f["name"], f["size"], partial(default_storage.open, f["path"])) for f in upload.files
        ]
        try:
            upload.result = import_sources(sources, upload.uploaded_by, upload.kinds, progress)
        except FilesRefused as refusal:
            upload.problems = [asdict(problem) for problem in refusal.problems]
            upload.save(update_fields=["problems"])
            raise
        upload.problems = []
        upload.save(update_fields=["result", "problems"])
    for file in upload.files:
        default_storage.delete(file["path"])
    return upload.result
