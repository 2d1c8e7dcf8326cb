"""Keeping a run's findings, and what analysts do about them."""

import hashlib
from collections.abc import Iterable

import polars as pl
from django.db import transaction

from mitigation.accounts.models import User
from mitigation.screens.engine.stage import FINDING_KEY
from mitigation.screens.models import Disposition, Finding, Handling, Run


def findings_of(run: Run, found: pl.DataFrame) -> list[Finding]:
    return [
        Finding(
            run=run,
            key=hashlib.sha256(
                repr([str(run.market_day), *(row[name] for name in FINDING_KEY)]).encode()
            ).hexdigest(),
            figures=f"{row['hours']}|{row['extent']}|{row['amount']}",
            **row,
        )
        for row in found.iter_rows(named=True)
    ]


def dispose(finding: Finding, handling: Handling, reason: str, by: User, url: str = "") -> Disposition:
    """Doing the same again, as a double click does, adds nothing."""
    stated = {"figures": finding.figures, "handling": handling, "reason": reason, "url": url, "made_by": by}
    latest = Disposition.objects.filter(key=finding.key).first()
    if latest and all(getattr(latest, name) == value for name, value in stated.items()):
        return latest
    return Disposition.objects.create(key=finding.key, **stated)


@transaction.atomic
def dismiss(findings: Iterable[Finding], reason: str, by: User) -> int:
    """Gives how many were dismissed. One that somebody has handled meanwhile is left as it is."""
    still_open = Finding.objects.filter(pk__in=[finding.pk for finding in findings]).still_open()
    return len([dispose(finding, Handling.DISMISSED, reason, by) for finding in still_open])
