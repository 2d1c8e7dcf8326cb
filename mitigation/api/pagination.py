from typing import Any

from django.db.models import QuerySet
from rest_framework.exceptions import ValidationError
from rest_framework.pagination import PageNumberPagination
from rest_framework.request import Request

from mitigation.core.api_exports import kind_asked, spreadsheet

MOST_EXPORTED = 100_000


class Pages(PageNumberPagination):
    """One page as JSON or, with `export`, all of them as a spreadsheet."""

    page_size_query_param = "page_size"
    max_page_size = 1000
    invalid_page_message = "There is no such page."

    def paginate_queryset(self, queryset: Any, request: Request, view: Any = None) -> list[Any] | None:
        if isinstance(queryset, QuerySet):
            # Rows that tie could otherwise come on two pages, or on none.
            queryset = queryset.order_by(*(queryset.query.order_by or queryset.model._meta.ordering), "pk")
        self.request, self.export = request, kind_asked(request)
        if not self.export:
            return super().paginate_queryset(queryset, request, view)
        whole = self.django_paginator_class(queryset, MOST_EXPORTED)
        if whole.num_pages > 1:
            fault = f"This has {whole.count:,} rows, and a spreadsheet takes {MOST_EXPORTED:,}. Add a filter."
            raise ValidationError({"export": [fault]})
        return list(whole.page(1))

    def get_paginated_response(self, data: Any) -> Any:
        if self.request and self.export:
            return spreadsheet(self.request, self.export, data)
        return super().get_paginated_response(data)
