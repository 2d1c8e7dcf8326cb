"""Every route as every role, as other Market Parties and signed out, on the demo market."""

import os
import re
from dataclasses import dataclass, field
from functools import cache
from io import BytesIO, StringIO
from urllib.parse import urlsplit

import pytest
from allauth.core import context
from django.core.management import call_command
from django.db import connection
from django.forms import BaseForm
from django.test import Client
from django.urls import resolve, reverse
from django.utils import timezone
from matplotlib.figure import Figure

from mitigation.accounts.access import audience_of
from mitigation.accounts.affiliations import affiliates_on
from mitigation.accounts.models import MarketParty, User
from mitigation.cases.models import Event
from mitigation.core import verification
from mitigation.desk import demo
from mitigation.jobs.registry import no_progress
from mitigation.screens.models import Run
from tests.access import strangers
from tests.access.pages import check_accessible
from tests.access.query_counts import Lists, watching
from tests.access.secrets import secrets_from
from tests.access.walk import served_routes, stated_routes
from tests.api.fuzzing import check_api_against_its_schema
from tests.downloads import text_of


def test_every_route_states_its_audience_here_and_in_its_view():
    served = dict(served_routes())
    assert set(served) == set(stated_routes())
    assert [name for name, view in served.items() if not audience_of(view)] == []


@dataclass
class Viewer:
    name: str
    role: str
    party_ids: list[int] = field(default_factory=list)
    client: Client = field(default_factory=Client)
    # The first link to each route that its pages showed.
    links: dict[str, str] = field(default_factory=dict)
    opened: set[str] = field(default_factory=set)
    # By route and method, the answer for a record that does not exist.
    absent: dict[tuple[str, str], dict] = field(default_factory=dict)

    def __post_init__(self):
        self.secrets = secrets_from(self.role, self.party_ids)


def viewers():
    yield Viewer("signed out", "signed_out")
    for user in {(user.role, *user.party_ids): user for user in User.objects.all()}.values():
        viewer = Viewer(user.name, user.role, user.party_ids)
        viewer.client.force_login(user)
        yield viewer


def viewers_for(route, sample, everyone, affiliates, is_first):
    """Every role. Of the many Market Parties: the owner, an Affiliate and another, or all where none owns it.

    A role outside the audience is refused before the record is looked up, so it tries the first record alone.
    So does the analyst where the supervisor goes too: nothing is secret from either. So does the second stranger.
    """
    if not is_first:
        roles = route.audience - ({"analyst"} if "supervisor" in route.audience else set())
        everyone = [viewer for viewer in everyone if viewer.role in roles]
    parties = [viewer for viewer in everyone if viewer.role == "party"]
    if "party" not in route.audience:
        chosen = parties[:1]
    elif sample.owner is None:
        chosen = parties[:2] if sample.args else parties
    else:
        owner = abs(sample.owner)
        owners = [viewer for viewer in parties if owner in viewer.party_ids]
        others = [viewer for viewer in parties if viewer not in owners]
        others.sort(key=lambda viewer: affiliates[owner].isdisjoint(viewer.party_ids))
        chosen = [*owners, others[0], others[-1]] if is_first else [*owners, others[0]]
    return [viewer for viewer in everyone if viewer.role != "party"] + chosen


@cache
def route_of(path):
    return resolve(path).view_name


def leaks(viewer, url, text):
    for secret in viewer.secrets:
        if secret in text and secret not in url:
            yield f"{viewer.name}: {url} shows {secret!r}"


def export_faults(viewer, url):
    url += f"{'&' if '?' in url else '?'}export=xlsx"
    response = viewer.client.get(url)
    if ".xlsx" not in response.get("Content-Disposition", ""):
        yield f"{viewer.name}: {url} is offered, and gives no spreadsheet"
    yield from leaks(viewer, url, text_of(response))


def differences_from_absent(viewer, sample, method, url, response):
    name = route_of(urlsplit(url).path)
    if (name, method) not in viewer.absent:
        absent = strangers.absent_url(name, sample)
        viewer.absent[name, method] = strangers.answer(getattr(viewer.client, method)(absent), absent)
    for part, given in strangers.answer(response, url).items():
        if given != viewer.absent[name, method][part]:
            yield f"{viewer.name}: {method} {url} differs in its {part} from a record that does not exist"


def faults_at(viewer, route, sample, url, pages, lists):
    is_stranger = viewer.role == "party" and sample.owner not in (None, *viewer.party_ids)
    if viewer.role not in route.audience:
        methods, expected = (
            ["get", "post"],
            {403 if viewer.role != "signed_out" else 401 if "/api/" in url else 302},
        )
        # The API may first say that the route has no such method.
        expected |= {405} if "/api/" in url else set()
    elif is_stranger:
        methods, expected = ["get", "post"], {404, 405}
        expected |= {403} if "/api/" in url else set()
    else:
        methods, expected = ["get"], {200, 302, 405} | ({403, 404, 409} if route.may_refuse else set())
    for method in methods:
        with watching() as seen:
            response = getattr(viewer.client, method)(url)
        lists.note(viewer, url, response, seen)
        text = text_of(response)
        if response.status_code not in expected:
            yield f"{viewer.name}: {method} {url} gave {response.status_code}"
        elif is_stranger and viewer.role in route.audience:
            yield from differences_from_absent(viewer, sample, method, url, response)
        yield from leaks(viewer, url, text)
        if response.status_code < 400:
            viewer.opened.add(url)
        if "export=xlsx" in text and "/api/" not in url:
            yield from export_faults(viewer, url)
        if response.status_code == 200 and response["Content-Type"].startswith("text/html"):
            # Axe sees each view, and each template, at least once.
            page = (urlsplit(url).path, response.text)
            for part in (response.resolver_match.view_name, *(used.name for used in response.templates)):
                pages.setdefault(part, page)
            for link in re.findall(r'<a [^>]*href="(/[^"#]*)', text):
                viewer.links.setdefault(route_of(urlsplit(link).path), link)


def dead_links(viewer):
    for link in sorted(set(viewer.links.values()) - viewer.opened):
        if (status := viewer.client.get(link).status_code) >= 400:
            yield f"{viewer.name} is shown a link to {link}, which gives {status}"


@pytest.fixture
def each_kind_of_chart_drawn_once(monkeypatch):
    """A chart's words become outlines, which the walk cannot read, and drawing is a quarter of its time."""
    draw, drawn = Figure.savefig, {}

    def savefig(figure, file, **options):
        kind = (figure.axes[0].get_xlabel(), figure.axes[0].get_ylabel(), len(figure.axes[0].lines))
        if kind not in drawn:
            draw(figure, drawn.setdefault(kind, BytesIO()), **options)
        file.write(drawn[kind].getvalue())

    monkeypatch.setattr(Figure, "savefig", savefig)


@pytest.fixture
def forms_shown_to_parties(monkeypatch):
    """One of each class for each user, from pages and from the API's filters alike."""
    start, shown = BaseForm.__init__, {}

    def start_and_note(form, *args, **kwargs):
        start(form, *args, **kwargs)
        user = getattr(context.request, "user", None)
        if getattr(user, "is_party", False):
            shown[user, type(form).__name__] = form

    monkeypatch.setattr(BaseForm, "__init__", start_and_note)
    return shown


def check_replays():
    """The demo has conduct of each kind, so this fails if any stage reads past its inputs."""
    first, last, printed = Run.objects.last().market_day, Run.objects.first().market_day, StringIO()
    call_command("replay", str(first), "--through", str(last), "--all", stdout=printed)
    assert printed.getvalue().count("tables are the same") == Run.objects.count() > 1


@pytest.mark.slow
@pytest.mark.django_db
@pytest.mark.usefixtures("each_kind_of_chart_drawn_once")
def test_each_viewer_gets_only_what_is_theirs(subtests, forms_shown_to_parties):
    demo.load(no_progress)
    # Here because the demo takes long to load.
    if "ROUTES" not in os.environ:
        with subtests.test("every screen replays the same"):
            check_replays()
        with subtests.test("the records are sound"):
            assert verification.faults() == []
    everyone, pages, lists = list(viewers()), {}, Lists()
    assert len({viewer.role for viewer in everyone}) == 6
    iso_note = Event.objects.filter(audience="iso").exclude(body="").first().body
    assert all(iso_note in viewer.secrets for viewer in everyone if viewer.role in ("mmu", "party"))

    today = timezone.localdate()
    affiliates = {
        party.pk: {a.pk for a in affiliates_on(party, today)} for party in MarketParty.objects.all()
    }
    assert any(affiliates.values())

    # On PostgreSQL one record tries each route's queries. The rest, and axe, would only say the same again.
    is_thorough = connection.vendor == "sqlite"
    # ROUTES=postings walks only the routes whose names match, for a quicker look while working.
    wanted = re.compile(os.environ.get("ROUTES", ""))
    for name, route in filter(lambda named: wanted.search(named[0]), stated_routes().items()):
        with subtests.test(name):
            samples = list(route.samples())[: None if is_thorough else 1]
            assert samples, "the demo has no record for this route"
            urls = [(sample, reverse(name, args=sample.args, query=sample.query)) for sample in samples]
            assert [
                fault
                for sample, url in urls
                for viewer in viewers_for(route, sample, everyone, affiliates, sample is samples[0])
                for fault in faults_at(viewer, route, sample, url, pages, lists)
            ] == []
    with subtests.test("no form takes another party's record"):
        shown = forms_shown_to_parties.items()
        assert shown or "ROUTES" in os.environ
        assert [fault for (user, _), form in shown for fault in strangers.choices_beyond(user, form)] == []
    with subtests.test("no list's queries grow with its rows"):
        assert list(lists.faults()) == []
    with subtests.test("no link is a dead end"):
        assert [fault for viewer in everyone for fault in dead_links(viewer)] == []
    if is_thorough and "ROUTES" not in os.environ:
        with subtests.test("the API keeps to its schema"):
            check_api_against_its_schema()
    if is_thorough:
        with subtests.test("every page passes axe"):
            check_accessible(dict.fromkeys(pages.values()))
