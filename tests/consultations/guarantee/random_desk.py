"""People doing things at random to guarantee consultations, while time passes and results are revised."""

import random
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta

from django.core.exceptions import PermissionDenied
from django.utils import timezone
from django.utils.datastructures import MultiValueDict

from consultations.guarantee.forms import DraftForm, RequestForm
from consultations.guarantee.services import lapses, requests
from consultations.models import GuaranteeConsultation
from mitigation.cases.demo import act
from mitigation.cases.models import Deadline
from mitigation.cases.services.steps import InvalidInput
from mitigation.jobs.runner import run_waiting
from mitigation.rules.errors import Refusal
from mitigation.screens.models import Posting
from mitigation.screens.services import postings
from mitigation.screens.services.runs import screen_day
from tests.consultations.guarantee.costs import claim
from tests.markets import DAY, SmallMarket, eastern

WORDS = dict.fromkeys(
    ["reasons", "iso_data", "comment", "response", "reason", "description", "text"], "Words"
)
LAST_DAY = date(2026, 10, 1)


@dataclass(frozen=True)
class Filing:
    posting: Posting
    received_at: datetime
    was_accepted: bool


@dataclass
class RandomDesk:
    dice: random.Random
    people: list
    clock: object
    filings: list[Filing] = field(default_factory=list)
    done: Counter = field(default_factory=Counter)
    scheduler_is_up: bool = True

    def move(self):
        moves = {
            self.step: 24,
            self.request: 2,
            self.wait: 1,
            self.near_a_deadline: 1,
            self.flip_scheduler: 1,
        }
        self.set_time(timezone.now() + timedelta(seconds=1))
        with suppress(Refusal, InvalidInput, PermissionDenied):
            self.dice.choices(list(moves), list(moves.values()))[0]()
        if self.scheduler_is_up:
            lapses.record_all()
            run_waiting()

    def set_time(self, when):
        if timezone.localdate(when) < LAST_DAY:
            self.clock(timezone.localtime(when).replace(tzinfo=None).isoformat())

    def wait(self):
        self.set_time(timezone.now() + timedelta(hours=self.dice.randint(1, 150)))

    def near_a_deadline(self, **which):
        """A minute before one of the next ones ends, or the moment that it does."""
        coming = Deadline.objects.standing().filter(due_on__gte=timezone.localdate(), **which)
        if days := sorted(set(coming.values_list("due_on", flat=True)))[:2]:
            end = eastern(f"{self.dice.choice(days) + timedelta(days=1)} 00:00")
            self.set_time(max(timezone.now(), end - timedelta(minutes=self.dice.choice([0, 0, 1]))))

    def flip_scheduler(self):
        self.scheduler_is_up = self.dice.random() < 0.6
        self.done["scheduler down"] += not self.scheduler_is_up

    def revise(self):
        hour = 10 + Posting.objects.count() % 14
        SmallMarket().called_out(self.dice.choice("AB"), [hour]).import_all()
        self.done["revision"] += len(postings.post(screen_day(DAY), None))

    def request(self):
        user = self.dice.choice(self.people)
        posting = Posting.objects.current().get(resource=self.dice.choice("AB"))
        typed = {f"bids_{DAY}_{posting.resource_id}": posting.mitigated_bids}
        typed |= {f"all_bids_{DAY}_{other}": self.dice.random() < 0.3 for other in "AB"}
        typed |= {
            "channel": "letter",
            "received_at": timezone.now() - timedelta(days=self.dice.randint(0, 6)),
        }
        typed |= claim(fuel_price="600") if self.dice.random() < 0.3 else {}
        proof = {name: [typed.pop(name)] for name in list(typed) if name.endswith("_documents")}
        form = RequestForm(typed, MultiValueDict(proof), user=user, posting=posting)
        if form.is_valid():
            sent = form.request()
            for receipt in requests.file_request(sent, user):
                covered = [each for each in sent.asked if str(each) in receipt.body]
                self.filings += [
                    Filing(each, sent.received_at, receipt.case.state != "rejected") for each in covered
                ]

    def step(self):
        """Mostly a way forward by someone who may take it, or nothing would get far. Otherwise anything by anyone."""
        cases = [
            case
            for case in GuaranteeConsultation.objects.all()
            if not case.closed_at or self.dice.random() < 0.1
        ]
        if not cases:
            self.request()
            return
        case, people = self.dice.choice(cases), self.people
        steps = [step for step in case.workflow.steps.values() if step.form]
        forward = [
            each.step
            for each in case.workflow.transitions_from(case.current_state).values()
            if each.step.leads
        ]
        if forward and self.dice.random() < 0.85:
            # The MMU may recommend again and again, which would keep most cases from the supervisor.
            (step,) = self.dice.choices(forward, [1 if each.name == "recommend" else 5 for each in forward])
            people = [user for user in people if user.role in step.roles]
        else:
            step = self.dice.choice(steps)
        if step.name == "approve" and self.dice.random() < 0.5:
            # The supervisor leaves it to the last minute, or a minute longer.
            self.near_a_deadline(case=case, name="Written decision")
        user = self.dice.choice(people)
        terms = self.terms(case, user) if step.form is DraftForm else {}
        act(case, step.name, user, recommendation="agree", **WORDS, **terms)
        self.done[step.name] += 1

    def terms(self, case, user):
        typed = {}
        for section in DraftForm(case=case, user=user).sections:
            outcome = self.dice.choice(
                [code for code, _ in section.outcome.field.choices] * 2 + ["competitive"]
            )
            typed |= {section.outcome.name: outcome, f"committed_late_{section.result.pk}": True}
            band, level = section.levels[0]
            typed[level.name] = band.level // 100 + 5
            for row in section.costs.rows:
                typed |= {row.accepted.name: 0 if outcome == "mitigated" else 300, row.reason.name: "Half"}
        return typed
