"""Each app declares its registers in its `registers` module."""

from dataclasses import dataclass
from typing import Any

import django_filters
from django.db.models import QuerySet
from django.urls import reverse
from rest_framework.serializers import ModelSerializer

from mitigation.accounts.models import User
from mitigation.accounts.roles import ISO, ISO_AND_MMU, Role, Roles
from mitigation.registers.forms import EntryForm
from mitigation.registers.tables import EntryTable


@dataclass(frozen=True)
class Register:
    # In URLs and route names.
    slug: str
    # The heading that it is listed under.
    group: str
    title: str
    # The words on the button, such as "Enter an estimate".
    add_label: str
    purpose: str
    # With whatever `select_related` the table needs.
    rows: QuerySet[Any]
    form: type[EntryForm]
    table: type[EntryTable]
    serializer: type[ModelSerializer[Any]]
    filter: type[django_filters.FilterSet] | None = None
    readers: Roles = ISO_AND_MMU
    writers: Roles = ISO

    @property
    def url(self) -> str:
        return reverse(f"registers:{self.slug}")

    @property
    def parties_write(self) -> bool:
        """Otherwise the reasons are the ISO's own, and a Market Party is not shown them."""
        return Role.PARTY in self.writers

    def visible_to(self, user: User) -> QuerySet[Any]:
        rows: Any = self.rows.select_related("entered_by", "case").order_by("-pk")
        return rows.visible_to(user)


REGISTERS: dict[str, Register] = {}


def declare(register: Register) -> Register:
    REGISTERS[register.slug] = register
    return register
