from mitigation.cases.models import Case, Deadline, Document, Notice, RequestDraft
from tests.access.walk import ISO, PARTICIPANTS, PARTY, SUPERVISOR, Route, Sample, each, first_of, own_party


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


drafts = each(RequestDraft, owner=own_party)

ROUTES = {
    "deadlines:calendar": Route(PARTICIPANTS),
    "deadlines:list": Route(PARTICIPANTS),
    "deadlines:detail": Route(PARTICIPANTS, deadlines, may_refuse=True),
    "cases:queue": Route(PARTICIPANTS),
    "cases:workload": Route(SUPERVISOR),
    "cases:discard_draft": Route(PARTY, drafts),
    "cases:detail": Route(PARTICIPANTS, cases),
    "cases:document": Route(PARTICIPANTS, documents, may_refuse=True),
    "cases:draft_letter": Route(ISO, cases, may_refuse=True),
    "cases:record": Route(PARTICIPANTS, records),
    "cases:step": Route(PARTICIPANTS, steps, may_refuse=True),
    "notices:outbox": Route(ISO),
    "notices:detail": Route(ISO, each(Notice)),
    "api:deadlines-list": Route(PARTICIPANTS),
    "api:deadlines-detail": Route(PARTICIPANTS, deadlines, may_refuse=True),
    "api:deadlines-days": Route(PARTICIPANTS, deadlines, may_refuse=True),
    "api:notices-list": Route(ISO),
    "api:notices-detail": Route(ISO, each(Notice)),
    "api:cases-list": Route(PARTICIPANTS),
    "api:cases-reassign": Route(SUPERVISOR),
    "api:cases-workload": Route(SUPERVISOR),
    "api:cases-detail": Route(PARTICIPANTS, cases),
    "api:cases-document": Route(PARTICIPANTS, documents, may_refuse=True),
    "api:cases-draft-letter": Route(ISO, first_of(cases), may_refuse=True),
    "api:cases-record": Route(PARTICIPANTS, lambda: list(records())[:1]),
    "api:cases-step": Route(PARTICIPANTS, steps, may_refuse=True),
    "api:request-drafts-list": Route(PARTY),
    "api:request-drafts-detail": Route(PARTY, drafts),
}
