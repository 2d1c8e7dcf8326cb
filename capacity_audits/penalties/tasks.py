import logging

from celery import shared_task

from capacity_audits.models.penalties import CapacityPenalty
from capacity_audits.penalties.services import catch_up

logger = logging.getLogger(__name__)


@shared_task
def draft_monthly_penalties() -> None:
    """Reads what is due from the calendar and the drafts, so a run may be missed or repeated."""
    for case in CapacityPenalty.objects.filter(closed_at=None).order_by("pk"):
        try:
            catch_up(case)
        except Exception:
            # One case's fault must not cost the others their months.
            logger.exception("The months of %s could not be drafted.", case)
