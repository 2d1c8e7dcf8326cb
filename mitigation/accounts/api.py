from typing import Any, cast

from django.db.models import QuerySet
from rest_framework import viewsets

from mitigation.accounts.models import User
from mitigation.accounts.visibility import VisibleQuerySet


class VisibleViewSet(viewsets.ReadOnlyModelViewSet[Any]):
    """A collection cut down to what the caller may see."""

    @property
    def user(self) -> User:
        return cast(User, self.request.user)

    def get_queryset(self) -> QuerySet[Any]:
        rows = cast(VisibleQuerySet[Any], super().get_queryset())
        return rows.none() if getattr(self, "swagger_fake_view", False) else rows.visible_to(self.user)
