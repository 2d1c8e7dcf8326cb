from mitigation.cases.models import Case, Document, Notice
from tests.access.walk import ISO, PARTICIPANTS, Route, Sample, each, own_party

cases = each(Case, lambda case: [case.number], own_party, per=lambda case: (case.kind, case.state))
documents = each(
    Document, lambda d: [d.case.number, d.pk], lambda d: d.case.party_id, per=lambda d: d.audience
)


def steps():
    """Each step that a person can take, on one case where it is possible."""
    possible = {
        (case.kind, name): Sample((case.number, name), case.party_id)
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
    "notices:outbox": Route(ISO),
    "notices:detail": Route(ISO, each(Notice)),
    "api:case-list": Route(PARTICIPANTS),
    "api:case-detail": Route(PARTICIPANTS, cases),
    "api:case-step": Route(PARTICIPANTS, steps, may_refuse=True),
}
