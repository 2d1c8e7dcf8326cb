"""What all the capacity cases say alike: the capacity in question, letters, and word between linked cases."""

from collections.abc import Iterable
from functools import partial
from typing import Any

from capacity_audits.models.audits import CapacityCase
from mitigation.accounts.models import User
from mitigation.cases import letters, prose
from mitigation.cases.models import Actor, Audience, Case
from mitigation.cases.services import deadlines, notices, steps
from mitigation.cases.services.timeline import Entry
from mitigation.cases.workflow import Step
from mitigation.rules import wording
from mitigation.rules.capacity_audits import Force, Period
from mitigation.rules.consultation import Clock

# The step by which a Forced Outage or a deactivation hears that a case that came from it has ended.
HEAR = "hear"
# A step all of whose words the Market Party reads.
open_step = partial(Step, seen_by=Audience.PARTY)


def capacity(case: CapacityCase) -> str:
    icap, ucap = wording.megawatts(case.icap_kw), wording.megawatts(case.ucap_kw)
    return f"{icap} MW of Installed Capacity ({ucap} MW of UCAP) at {case.resource}"


def send_letter(case: Case, signer: User | None, subject: str, paragraphs: Iterable[str]) -> Entry:
    """A written notice that needs no review. The timeline shows its text beside the PDF."""
    text = list(filter(None, paragraphs))
    letter = letters.write(case, f"{subject}: {case.title}", list(map(prose.paragraph, text)), signer)
    notices.tell_party(case, subject, "The ISO has written to you in this case. The letter is in the portal.")
    return Entry(subject, Audience.PARTY, "\n".join(text), [letters.issue(letter, subject)])


def tell_other_side(case: Case, user: User, subject: str) -> None:
    if user.is_party:
        notices.tell_iso(case, subject, f"{case.party} has added to this case: {subject}.")
    else:
        notices.tell_party(case, subject, f"The ISO has added to this case: {subject}.")


def keep_clock(case: Case, name: str, period: Period | None) -> None:
    """Make the period the ISO's one running deadline in the case. The name says how binding it is."""
    running = case.deadlines.unmet().filter(owed_by__in=deadlines.THE_ISO)
    if period is None:
        deadlines.drop(running)
        return
    clock = Clock(f"{name} ({period.force.label})", period.why.section, period.force is not Force.FIRM)
    if not running.filter(name=clock.name, due_on=period.ends_on, subject=period.why.text).exists():
        deadlines.drop(running)
        deadlines.set_calendar_deadline(
            clock,
            period.starts_on,
            period.days,
            Actor.ANALYST,
            case=case,
            party=case.party,
            subject=period.why.text,
            audience=Audience.PARTY,
        )


def take(case: Case, name: str, /, **values: Any) -> bool:
    """A system step of a linked case. It goes by name because the two workflows call each other."""
    return steps.take_system_step(case, case.workflow.steps[name], **values)
