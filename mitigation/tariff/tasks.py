from mitigation.jobs.registry import Outcome, Progress, job_kind
from mitigation.rules import wording
from mitigation.tariff.models import Trial
from mitigation.tariff.services import trials


@job_kind(trials.TRIAL)
def try_value(progress: Progress, trial_id: int) -> Outcome:
    trial = Trial.objects.get(pk=trial_id)
    trials.run(trial, progress)
    days, differing = trial.totals["days_tried"], trial.findings.count()
    return Outcome(
        f"{wording.count(days, 'day')} tried: {wording.count(differing, 'finding')} would differ.",
        trial.get_absolute_url(),
    )
