"""schemathesis against the WSGI application, in this process, on whatever records the database holds."""

import os
import re
from collections import Counter, defaultdict
from contextlib import contextmanager
from itertools import cycle
from urllib.parse import unquote

import schemathesis
from django.conf import settings
from django.core.handlers.wsgi import WSGIHandler
from django.core.signals import request_finished, request_started
from django.db import close_old_connections, transaction
from django.test import Client
from django.urls import resolve, reverse
from drf_spectacular.generators import SchemaGenerator
from hypothesis import HealthCheck, Phase, given, seed
from hypothesis import settings as hypothesis_settings
from hypothesis import strategies as st
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.core.failures import FailureGroup
from schemathesis.specs.openapi import checks

from mitigation.accounts.models import User
from mitigation.api.tokens import services as tokens
from mitigation.market.models import Resource
from mitigation.screens.models import Finding, Posting
from tests.access.walk import stated_routes

CHECKS = [
    not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_headers_conformance,
    checks.response_schema_conformance,
]
CSRF = "c" * 32


@contextmanager
def inside_this_transaction():
    """The application would close the connection after each request, and with it the test's records."""
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    try:
        yield
    finally:
        for signal in (request_started, request_finished):
            signal.connect(close_old_connections)


class Caller:
    def __init__(self, user):
        self.user, browser = user, Client()
        browser.force_login(user)
        session = browser.cookies[settings.SESSION_COOKIE_NAME].value
        self.by_session = {
            "cookies": {settings.SESSION_COOKIE_NAME: session, settings.CSRF_COOKIE_NAME: CSRF},
            "headers": {"X-CSRFToken": CSRF},
        }
        _, secret = tokens.issue(user, name="schemathesis", scope="write", days=1)
        self.by_token = {"headers": {"Authorization": f"Bearer {secret}"}}


class Fuzzer:
    """Made-up ids would find only 404s, so most requests go to the records that the route walk uses."""

    def __init__(self):
        self.schema = schemathesis.openapi.from_dict(SchemaGenerator().get_schema(public=True))
        self.schema.app = WSGIHandler()
        users = {(user.role, *user.party_ids): user for user in User.objects.filter(is_active=True)}
        self.callers = [Caller(user) for user in users.values()]
        self.routes, self.statuses, self.faults = stated_routes(), Counter(), defaultdict(list)
        self.real = {
            "resource": list(Resource.objects.values_list("pk", flat=True)),
            "posting": list(Posting.objects.values_list("pk", flat=True)),
            "finding": list(Finding.objects.values_list("pk", flat=True)),
        }

    def targets(self, operation):
        """Each real address of the operation, with each caller who may use it."""
        match = resolve(re.sub(r"{(name|kind)}", "a", operation.path).format_map(defaultdict(lambda: 1)))
        route, view = self.routes[match.view_name], match.func
        action = getattr(view.cls, getattr(view, "actions", {}).get(operation.method, operation.method))
        audience = route.audience & getattr(action, "audience", route.audience)
        template = re.sub(r"{(\w+)}", r"(?P<\1>[^/]+)", operation.path)
        for sample in route.samples():
            named = re.fullmatch(template, unquote(reverse(match.view_name, args=sample.args)))
            fit = {
                caller.user.role: caller
                for caller in self.callers
                if caller.user.role in audience and (not sample.owner or caller.user.may_read(sample.owner))
            }
            yield from ((named.groupdict() if named else {}, caller) for caller in fit.values())

    def send(self, case, caller):
        takes_token = {"token": []} in case.operation.definition.raw["security"]
        with transaction.atomic():
            response = case.call(
                base_url="http://localhost", **(caller.by_token if takes_token else caller.by_session)
            )
            transaction.set_rollback(True)
        self.statuses[response.status_code] += 1
        try:
            case.validate_response(response, checks=CHECKS)
        except FailureGroup as group:
            sent = f"{caller.user.role} {case.path_parameters} {case.query} {case.body}"
            self.faults[case.operation.label].append(f"{group.exceptions[0]}\n{sent[:600]}")

    def try_out(self, operation, examples, seeded):
        targets = cycle(list(self.targets(operation)))
        cases = st.one_of([operation.as_strategy(mode) for mode in GenerationMode])

        @seed(seeded)
        @hypothesis_settings(
            max_examples=examples,
            phases=[Phase.generate],
            suppress_health_check=list(HealthCheck),
            derandomize=False,
        )
        @given(cases, st.randoms(use_true_random=True))
        def send_each(case, chance):
            named, caller = next(targets)
            if chance.random() < 0.85:
                case.path_parameters = named
                if isinstance(case.body, dict):
                    case.body |= {
                        name: chance.choice(ids) for name, ids in self.real.items() if name in case.body
                    }
            self.send(case, caller)

        send_each()


def check_api_against_its_schema():
    """FUZZ_EXAMPLES and FUZZ_SEED widen the pass, and FUZZ_PATHS narrows it."""
    examples, seeded = int(os.environ.get("FUZZ_EXAMPLES", 2)), int(os.environ.get("FUZZ_SEED", 1))
    with inside_this_transaction():
        fuzzer = Fuzzer()
        for place, found in enumerate(fuzzer.schema.get_all_operations()):
            if re.search(os.environ.get("FUZZ_PATHS", ""), found.ok().path):
                fuzzer.try_out(found.ok(), examples, seeded + place)
    assert not fuzzer.faults, "\n\n".join(f"{label}: {faults[0]}" for label, faults in fuzzer.faults.items())
    # A pass in which every call is turned away at the door would prove nothing.
    assert fuzzer.statuses[200] > fuzzer.statuses.total() / 10 or "FUZZ_PATHS" in os.environ, fuzzer.statuses
