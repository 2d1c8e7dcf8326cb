"""A collection takes the filters of its page. Where the page has none, it is filtered by what it shows."""

from collections.abc import Iterator
from functools import cache
from typing import Any

import django_filters
from django.db import models
from django_filters.rest_framework import DjangoFilterBackend
from rest_framework.request import Request
from rest_framework.serializers import ModelSerializer, Serializer

from mitigation.core.api import asked
from mitigation.core.forms import WholeField
from mitigation.core.tables import DayFilter


class IdFilter(django_filters.NumberFilter):
    """Not a choice among records, whose refusal would tell which of them exist."""

    field_class = WholeField


class YesNoFilter(django_filters.TypedChoiceFilter):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        choices = [("true", "true"), ("false", "false")]
        super().__init__(*args, choices=choices, coerce=lambda typed: typed == "true", **kwargs)


def _filters_on(name: str, field: Any) -> Iterator[tuple[str, django_filters.Filter]]:
    if isinstance(field, models.ForeignKey):
        if hasattr(field.related_model, "number"):
            yield name, django_filters.CharFilter(f"{field.name}__number", label="Its number.")
        elif isinstance(field.target_field, models.CharField):
            yield name, django_filters.CharFilter(field.attname, label="Its id.")
        else:
            yield name, IdFilter(field.attname, min_value=1, max_value=2**62, label="Its id.")
    elif isinstance(field, models.DateField):
        path = f"{field.name}__date" if isinstance(field, models.DateTimeField) else field.name
        yield f"{name}_from", DayFilter(path, "gte", label="This Eastern day or later.")
        yield f"{name}_through", DayFilter(path, "lte", label="This Eastern day or earlier.")
        if name == "withdrawn_at":
            yield "stands", YesNoFilter(field.name, "isnull", label="Whether it has not been withdrawn.")
    elif isinstance(field, models.BooleanField):
        yield name, YesNoFilter(field.name)
    elif isinstance(field, models.CharField):
        yield name, django_filters.CharFilter(field.name)


@cache
def filters_for(
    serializer: type[ModelSerializer[Any]], only: tuple[str, ...]
) -> type[django_filters.FilterSet]:
    """A filter on a value that is not shown would give it away, so a serializer that hides some must name the rest."""
    if not only and serializer.to_representation is not Serializer.to_representation:
        raise TypeError(f"{serializer.__name__} may hide values. Give its view `filter_by`.")
    meta: Any = serializer.Meta
    stored = {field.name: field for field in meta.model._meta.concrete_fields}
    filters = {
        label: made
        for name, shown in serializer().fields.items()
        if name in (only or [name])
        for label, made in _filters_on(name, stored.get(shown.source))
    }
    return type(f"{serializer.__name__}Filter", (django_filters.FilterSet,), filters)


class Filters(DjangoFilterBackend):
    def get_filterset_class(self, view: Any, queryset: Any = None) -> Any:
        if getattr(view, "action", "") != "list":
            return None
        return super().get_filterset_class(view, queryset) or filters_for(
            view.get_serializer_class(), getattr(view, "filter_by", ())
        )

    def filter_queryset(self, request: Request, queryset: Any, view: Any) -> Any:
        if (filterset := self.get_filterset(request, queryset, view)) is None:
            return queryset
        # Not the library's own check, which crashes on a message that quotes a percent sign.
        asked(request, filterset.form)
        return filterset.qs
