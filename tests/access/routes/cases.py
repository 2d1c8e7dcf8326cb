from mitigation.cases.models import Case, Deadline, Document, Notice
from tests.access.walk import ISO, PARTICIPANTS, SUPERVISOR, Route, Sample, each, own_party


def told_party(case):
    """A case that its party has not been told of must not exist for that party either."""
    return case.party_id if case.is_disclosed else -case.party_id


cases = each(Case, lambda case: [case.number], told_party, per=lambda case: (case.kind, case.state))
documents = each(
    Document, lambda d: [d.case.number, d.pk], lambda d: told_party(d.case), per=lambda d: d.audience
)
deadlines = each(Deadline.objects.standing(), owner=own_party, per=lambda deadline: deadline.audience)
# Each record is a PDF to typeset and read back, so only cases with something withheld or decided.
records = each(
    Case.objects.filter(events__audience="iso"),
    lambda case: [case.number],
    told_party,
    per=lambda case: (case.kind, bool(case.closed_at)),
)


def steps():
    """Each step that a person can take, on one case where it is possible. Case types share many."""
    possible = {
        (id(transition.step), transition.step.shows_determination and case.kind): Sample(
            (case.number, name), told_party(case)
        )
        for case in Case.objects.all()
        for name, transition in case.workflow.transitions_from(case.current_state).items()
        if transition.step.form
    }
    return possible.values()


ROUTES = {
    "cases:queue": Route(PARTICIPANTS),
    "cases:detail": Route(PARTICIPANTS, cases),
    "cases:document": Route(PARTICIPANTS, documents, may_refuse=True),
    "cases:draft_letter": Route(ISO, cases, may_refuse=True),
    "cases:step": Route(PARTICIPANTS, steps, may_refuse=True),
    "cases:record": Route(PARTICIPANTS, records),
    "cases:workload": Route(SUPERVISOR),
    "deadlines:calendar": Route(PARTICIPANTS),
    "deadlines:list": Route(PARTICIPANTS),
    "deadlines:detail": Route(PARTICIPANTS, deadlines, may_refuse=True),
    "notices:outbox": Route(ISO),
    "notices:detail": Route(ISO, each(Notice)),
    "api:cases-list": Route(PARTICIPANTS),
    "api:cases-detail": Route(PARTICIPANTS, cases),
    "api:cases-record": Route(PARTICIPANTS, lambda: list(records())[:1]),
    "api:cases-workload": Route(SUPERVISOR),
    "api:cases-reassign": Route(SUPERVISOR),
    "api:deadlines-list": Route(PARTICIPANTS),
    "api:deadlines-detail": Route(PARTICIPANTS, deadlines, may_refuse=True),
    "api:deadlines-days": Route(PARTICIPANTS, deadlines, may_refuse=True),
    "api:notices-list": Route(ISO),
    "api:notices-detail": Route(ISO, each(Notice)),
    "api:cases-step": Route(PARTICIPANTS, steps, may_refuse=True),
}
