from collections.abc import Callable
from functools import partial

from django.http import HttpResponse
from django.urls import URLPattern, path

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import Roles
from mitigation.registers import views
from mitigation.registers.registry import REGISTERS, Register


def _routes(register: Register) -> list[URLPattern]:
    def route(
        address: str, view: Callable[..., HttpResponse], audience: Roles, suffix: str = ""
    ) -> URLPattern:
        bound = open_to(audience)(partial(view, register=register))
        return path(f"{register.slug}/{address}", bound, name=register.slug + suffix)

    return [
        route("", views.entries, register.readers),
        route("new/", views.add, register.writers, "-add"),
        route("<int:pk>/withdraw/", views.withdraw, register.writers, "-withdraw"),
    ]


app_name = "registers"
urlpatterns = [
    path("", views.index, name="index"),
    *(route for each in REGISTERS.values() for route in _routes(each)),
]
