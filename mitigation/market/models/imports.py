from datetime import date

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from mitigation.accounts.visibility import MonitoredQuerySet
from mitigation.core.records import PermanentRecord
from mitigation.jobs.models import Job
from mitigation.market.reading.problems import Problem
from mitigation.rules import wording


class Import(PermanentRecord):
    """Files that were read and stored together."""

    imported_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    imported_at = models.DateTimeField(default=timezone.now)
    report = models.JSONField(default=dict)

    objects = MonitoredQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]

    def get_absolute_url(self) -> str:
        return reverse("market:import", args=[self.pk])

    @property
    def warnings(self) -> list[Problem]:
        return [Problem(**warning) for warning in self.report.get("warnings", [])]

    @property
    def market_days(self) -> str:
        ends = dict.fromkeys(filter(None, [self.report.get("first_day"), self.report.get("last_day")]))
        return " to ".join(wording.day(date.fromisoformat(day)) for day in ends)

    @property
    def summary(self) -> str:
        files = wording.count(len(self.report.get("files", [])), "file")
        added, replaced = (
            sum(c[what] for c in self.report.get("changes", [])) for what in ("added", "replaced")
        )
        is_stored = self.pk is not None
        if not added and not replaced:
            outcome = "changed: every row was" if is_stored else "would change: every row is"
            return f"Read {files}. Nothing {outcome} already held."
        verb = "added" if is_stored else "would be added"
        return f"Read {files}: {wording.count(added, 'row')} {verb} and {replaced:,} replaced."


class UploadState(models.TextChoices):
    UNDER_WAY = "under_way", "Under way"
    ASKING = "asking", "Needs an answer"
    REFUSED = "refused", "Refused"
    FAILED = "failed", "Failed"
    PREVIEWED = "previewed", "Not yet committed"
    COMMITTED = "committed", "Committed"
    DISCARDED = "discarded", "Discarded"


class Upload(models.Model):
    """Files sent from a browser or through the API, which one job previews and another commits."""

    uploaded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    uploaded_at = models.DateTimeField(default=timezone.now)
    # Each file's `name`, `size` and `path` in storage.
    files = models.JSONField(default=list)
    # The kind of the files that do not tell their own: one for all, or one for each by name.
    kinds = models.JSONField(null=True)
    job = models.ForeignKey(Job, models.PROTECT, null=True, related_name="+")
    problems = models.JSONField(default=list)
    # Of files that were refused. Otherwise they are in the report.
    warnings = models.JSONField(default=list)
    # The report of the import that a commit would make.
    preview = models.JSONField(null=True)
    # A commit was stopped because the held data had changed, and the preview was made again.
    was_overtaken = models.BooleanField(default=False)
    discarded_at = models.DateTimeField(null=True)
    result = models.OneToOneField(Import, models.PROTECT, null=True, related_name="+")

    objects = MonitoredQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        first, *others = (file["name"] for file in self.files)
        return f"{first} and {wording.count(len(others), 'other file')}" if others else str(first)

    def get_absolute_url(self) -> str:
        return reverse("market:uploaded", args=[self.pk])

    @property
    def questions(self) -> dict[str, list[str]]:
        """The files whose kind must be asked for, and what each could be."""
        return {problem["file"]: problem["kinds"] for problem in self.problems if problem["kinds"]}

    @property
    def is_under_way(self) -> bool:
        return self.job is not None and not self.job.is_finished

    @property
    def previewed(self) -> Import | None:
        return Import(report=self.preview) if self.preview else None

    @property
    def state(self) -> UploadState:
        if self.result_id:
            return UploadState.COMMITTED
        if self.discarded_at:
            return UploadState.DISCARDED
        if self.is_under_way:
            return UploadState.UNDER_WAY
        if self.problems:
            return UploadState.ASKING if self.questions else UploadState.REFUSED
        has_failed = self.job is not None and self.job.state == Job.State.FAILED
        return UploadState.FAILED if has_failed else UploadState.PREVIEWED
