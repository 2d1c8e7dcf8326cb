from django.http import HttpResponse
from django.shortcuts import render

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import SIGNED_IN


@open_to(SIGNED_IN)
def reference(request: SignedInRequest) -> HttpResponse:
    """Swagger UI from our own files. The library's page has an inline style, which the security policy forbids."""
    return render(request, "api/reference.html")
