import inspect
import re

from mitigation.accounts.access import audience_of
from tests.access.walk import served_routes
from tests.api.parity import COUNTERPARTS, NO_COUNTERPART

ROUTES = dict(served_routes())
PAGES = {name: view for name, view in ROUTES.items() if not hasattr(view, "cls")}


def operations_for(page):
    """Each one's method, and the roles that may use it. One that does not exist raises."""
    for operation in COUNTERPARTS[page].split(", "):
        method, _, name = operation.rpartition(" ")
        view, method = ROUTES[f"api:{name}"], method.lower() or "get"
        action = getattr(view.cls, view.actions[method] if hasattr(view, "actions") else method)
        yield method, audience_of(view) & getattr(action, "audience", audience_of(view))


def test_every_page_has_a_counterpart_or_a_reason():
    assert sorted(PAGES) == sorted([*COUNTERPARTS, *NO_COUNTERPART])


def test_every_role_of_a_page_may_use_its_counterpart():
    left_out = {
        page: audience_of(PAGES[page]).difference(*(roles for _, roles in operations_for(page)))
        for page in COUNTERPARTS
    }
    assert {page: roles for page, roles in left_out.items() if roles} == {}


def test_a_page_that_takes_a_form_has_a_counterpart_that_writes():
    views = {page: getattr(PAGES[page], "func", PAGES[page]) for page in COUNTERPARTS}
    takes_a_form = [page for page, view in views.items() if re.search(r"POST\b", inspect.getsource(view))]
    assert len(takes_a_form) > 50
    assert [page for page in takes_a_form if {method for method, _ in operations_for(page)} == {"get"}] == []
