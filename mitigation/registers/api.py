from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.forms import WithdrawalForm
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.core.api import form_data, require_valid
from mitigation.registers import services
from mitigation.registers.registry import Register


def viewset_for(register: Register) -> type[VisibleViewSet]:
    @open_to(register.readers)
    class EntryViewSet(VisibleViewSet):
        __doc__ = register.purpose
        queryset = register.rows.order_by("-pk")
        serializer_class = register.serializer
        filterset_class = register.filter

        @open_to(register.writers)
        @extend_schema(request=register.form)
        def create(self, request: Request) -> Response:
            form = register.form(form_data(request), request.FILES, user=self.user)
            require_valid(form)
            return self.created(services.enter(form))

        @open_to(register.writers)
        @extend_schema(request=WithdrawalForm)
        @action(detail=True, methods=["post"])
        def withdraw(self, request: Request, **lookup: Any) -> Response:
            entry, form = self.get_object(), WithdrawalForm(form_data(request))
            require_valid(form)
            services.withdraw(entry, self.user, form.cleaned_data["reason"])
            return Response(self.get_serializer(entry).data)

    return EntryViewSet
