"""What every app's API collections are built on."""

from typing import Any, cast

from django.db.models import QuerySet
from django.forms import ModelForm
from rest_framework import exceptions, status, viewsets
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import BaseSerializer
from rest_framework.views import APIView

from mitigation.accounts.forms import DatedEntryForm, WithdrawalForm
from mitigation.accounts.models import User
from mitigation.accounts.visibility import VisibleQuerySet
from mitigation.core.api import form_data, require_valid


class SignedInView(APIView):
    @property
    def user(self) -> User:
        return cast(User, self.request.user)


class VisibleViewSet(SignedInView, viewsets.ReadOnlyModelViewSet[Any]):
    """A collection cut down to what the caller may see."""

    # For one record, where that shows more than its row in the list.
    detail_serializer_class: type[BaseSerializer[Any]] | None = None

    def get_serializer_class(self) -> type[BaseSerializer[Any]]:
        if self.detail_serializer_class and self.action != "list":
            return self.detail_serializer_class
        return super().get_serializer_class()

    def get_queryset(self) -> QuerySet[Any]:
        rows = cast(VisibleQuerySet[Any], super().get_queryset())
        return rows.none() if getattr(self, "swagger_fake_view", False) else rows.visible_to(self.user)

    def created(self, record: Any) -> Response:
        return Response(self.get_serializer(record).data, status.HTTP_201_CREATED)


class ComputedViewSet(SignedInView, viewsets.GenericViewSet[Any]):
    """A collection that is worked out when asked for. Its own form filters it."""

    filter_backends = ()


class DatedEntryViewSet(VisibleViewSet):
    """A subclass opens `withdraw` to its writers. Entries are made through what they are about."""

    def withdrawn(self, request: Request) -> Response:
        entry, form = self.get_object(), WithdrawalForm(form_data(request))
        require_valid(form)
        entry.withdraw(self.user, form.cleaned_data["reason"])
        return Response(self.get_serializer(entry).data)


def entered(view: VisibleViewSet, form_class: type[DatedEntryForm]) -> Any:
    """Make a dated entry about the view's record."""
    subject, form = view.get_object(), form_class(form_data(view.request))
    require_valid(form)
    return form.enter(subject, view.user)


def save_through(form_class: type[ModelForm[Any]], given: BaseSerializer[Any]) -> Any:
    """Save through the page's form. A field that was left out keeps its value."""
    given.is_valid(raise_exception=True)
    before = form_class(instance=given.instance)
    if closed := given.validated_data.keys() - before.fields.keys():
        raise exceptions.PermissionDenied(f"You may not change {', '.join(sorted(closed))}.")
    form = form_class({**before.initial, **given.validated_data}, instance=given.instance)
    require_valid(form)
    return form.save()
