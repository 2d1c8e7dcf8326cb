from django.urls import reverse

from mitigation.jobs.registry import Outcome, Progress, job_kind
from mitigation.measures.bid_changes import revoking
from mitigation.rules import wording

TELL_NEWLY_BOUND = "measures.tell_newly_bound"


@job_kind(TELL_NEWLY_BOUND)
def tell_newly_bound(progress: Progress) -> Outcome:
    told = sum(map(revoking.tell_those_concerned, revoking.unended()))
    return Outcome(f"{wording.count(told, 'notice')} written.", reverse("measures:register"))
