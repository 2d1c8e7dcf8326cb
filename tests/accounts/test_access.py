import pytest
from django.http import HttpResponse
from django.urls import include, path
from rest_framework.response import Response
from rest_framework.views import APIView

from mitigation.accounts.access import open_to
from mitigation.accounts.models import MarketParty
from mitigation.accounts.roles import ISO, PUBLIC, SUPERVISORS, Role
from mitigation.accounts.visibility import VisibleQuerySet
from tests.people import make_user

pytestmark = [pytest.mark.django_db, pytest.mark.urls("tests.accounts.test_access")]


class Unstated(APIView):
    def get(self, request):
        return Response()


@open_to(ISO)
class Stated(Unstated):
    @open_to(SUPERVISORS)
    def post(self, request):
        return Response()

    @open_to(PUBLIC)
    def put(self, request):
        return Response()


urlpatterns = [
    path("unstated/", lambda request: HttpResponse()),
    path("stated/", open_to(ISO)(lambda request: HttpResponse())),
    path("api/unstated/", Unstated.as_view()),
    path("api/stated/", Stated.as_view()),
    path("", include("mitigation.urls")),
]


@pytest.mark.parametrize("role", Role)
def test_a_route_is_open_to_its_audience_and_one_without_to_nobody(client_for, role):
    client = client_for(make_user(role))
    for prefix in ("/", "/api/"):
        assert client.get(prefix + "stated/").status_code == (200 if role in ISO else 403)
        assert client.get(prefix + "unstated/").status_code == 403


def test_an_action_narrows_its_audience_and_cannot_widen_it(client_for, analyst, supervisor, mmu):
    assert client_for(supervisor).post("/api/stated/").status_code == 200
    assert client_for(analyst).post("/api/stated/").status_code == 403
    assert client_for(mmu).put("/api/stated/").status_code == 403


def test_the_signed_out_are_sent_to_sign_in(client):
    assert client.get("/stated/?day=1").url == "/account/sign-in/?next=/stated/%3Fday%3D1"
    assert client.get("/stated/", headers={"hx-request": "true"})["HX-Refresh"] == "true"
    assert client.get("/api/stated/").status_code == 401


def test_pages_are_never_cached(client_for, analyst):
    assert "no-store" in client_for(analyst).get("/stated/")["Cache-Control"]


@pytest.mark.parametrize("role", Role)
def test_rows_are_closed_by_default_and_to_a_closed_account(role):
    MarketParty.objects.create(name="Alder Power")
    user = make_user(role)
    assert not VisibleQuerySet(MarketParty).visible_to(user).exists()
    user.is_active = False
    assert not MarketParty.objects.visible_to(user).exists()
