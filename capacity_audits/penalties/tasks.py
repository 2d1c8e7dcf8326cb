import logging

from celery import shared_task

from capacity_audits.models.penalties import CapacityPenalty, MonthlyPenalty
from capacity_audits.penalties import invoice_run
from capacity_audits.penalties.services import catch_up
from mitigation.accounts.models import User
from mitigation.jobs.registry import Outcome, Progress, job_kind
from mitigation.rules import wording

logger = logging.getLogger(__name__)


@job_kind(invoice_run.INVOICE_RUN)
def run_invoices(progress: Progress, case_id: int, draft_ids: list[int], user_id: int) -> Outcome:
    drafts = list(MonthlyPenalty.objects.filter(case=case_id, pk__in=draft_ids).order_by("month"))
    invoice_run.issue(drafts, User.objects.get(pk=user_id), progress)
    return Outcome(f"{wording.count(len(drafts), 'month')} approved.", drafts[0].case.get_absolute_url())


@shared_task
def draft_monthly_penalties() -> None:
    """Reads what is due from the calendar and the drafts, so a run may be missed or repeated."""
    for case in CapacityPenalty.objects.filter(closed_at=None).order_by("pk"):
        try:
            catch_up(case)
        except Exception:
            # One case's fault must not cost the others their months.
            logger.exception("The months of %s could not be drafted.", case)
