"""Working cases through their pages, as each role would."""

from unittest.mock import Mock, patch

from django.urls import reverse

from mitigation.core import arrival
from mitigation.jobs.runner import run_waiting
from tests.markets import eastern


def arriving(when):
    """As within a request that reached the desk then, and has waited for a lock since."""
    return patch.object(arrival, "_arrived_at", Mock(get=lambda: eastern(when)))


def shown_values(form):
    """What a browser would send if nothing were changed."""
    values = {field.html_name: field.value() for field in form}
    return {name: value for name, value in values.items() if value not in (None, False)}


def open_step(client, case, name):
    response = client.get(reverse("cases:step", args=[case.number, name]))
    assert response.status_code == 200, f"{name} cannot be opened"
    return response.context["form"]


def send_step(client, case, name, data):
    response = client.post(reverse("cases:step", args=[case.number, name]), data)
    run_waiting()
    case.refresh_from_db()
    return response


def try_step(client, case, name, **typed):
    return send_step(client, case, name, shown_values(open_step(client, case, name)) | typed)


def take_step(client, case, name, **typed):
    response = try_step(client, case, name, **typed)
    assert response.status_code == 302, response.context["form"].errors


def errors(response):
    assert response.status_code == 200, "the form was accepted"
    return " ".join(error for field in response.context["form"].errors.values() for error in field)


def offered(client, case):
    buttons = client.get(case.get_absolute_url()).context["buttons"]
    rows = (buttons.leading, buttons.alternatives, buttons.others, buttons.for_the_party, buttons.casework)
    return {step.name for row in rows for step in row}
