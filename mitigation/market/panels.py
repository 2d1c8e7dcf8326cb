"""What other parts add to a resource's page and to its transfer. They register at start-up."""

from collections.abc import Callable

from mitigation.accounts.access import SignedInRequest
from mitigation.market.forms import OwnershipForm
from mitigation.market.models import Resource

# Each returns HTML.
RESOURCE_PANELS: list[Callable[[SignedInRequest, Resource], str]] = []
# Each returns a form that asks for more, if the resource's transfer needs that.
TRANSFER_FORMS: list[Callable[[Resource], type[OwnershipForm] | None]] = []


def transfer_form(resource: Resource) -> type[OwnershipForm]:
    return next(filter(None, (form_for(resource) for form_for in TRANSFER_FORMS)), OwnershipForm)
