from collections.abc import Callable
from typing import Any, ClassVar

from django import forms
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import ISO
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.cases.models import Case
from mitigation.core.api import form_data, require_valid


class OpeningViewSet(VisibleViewSet):
    """The cases of one kind that the ISO opens."""

    form_class: ClassVar[type[forms.Form]]
    # The service. It takes `by` and the form's values.
    open_case: Callable[..., Case]
    lookup_field = "number"

    @property
    def body(self) -> Any:
        """For the schema."""
        return self.form_class

    def origin(self) -> dict[str, Any]:
        """What else the service takes: the record that the page has in its address."""
        return {}

    @open_to(ISO)
    def create(self, request: Request) -> Response:
        """Open a case, with the fields of the page's form."""
        origin, form = self.origin(), self.form_class(form_data(request))
        require_valid(form)
        return self.created(self.open_case(by=self.user, **origin, **form.cleaned_data))
