import pytest
from django.template import Context, Template
from django.utils import timezone

from mitigation.cases.models import Deadline


@pytest.mark.django_db
@pytest.mark.parametrize(
    ("owed_by", "named"),
    [("analyst", "ISO"), ("supervisor", "ISO"), ("mmu", "MMU"), ("party", "Market Party")],
)
def test_the_top_of_a_case_names_the_organisation_that_owes_the_deadline(owed_by, named):
    deadline = Deadline(pk=1, name="Written decision", due_on=timezone.localdate(), owed_by=owed_by)
    shown = Template("{% load clocks %}{% next_deadline deadlines %}").render(
        Context({"deadlines": [deadline]})
    )
    assert f"<small>Owed by the {named}</small>" in shown
