"""The permanent record of sign-ins, changes to accounts, and downloads."""

from ipaddress import ip_address

from allauth.core import context
from django.http import HttpRequest

from mitigation.accounts.models import AccessEntry, User
from mitigation.core.proxies import is_trusted

Kind = AccessEntry.Kind


def record(kind: str, user: User | None, detail: str = "", request: HttpRequest | None = None) -> AccessEntry:
    """The address and the acting user come from the request in hand, if there is one."""
    request = request or context.request
    actor = getattr(request, "user", None)
    return AccessEntry.objects.create(
        kind=kind,
        user=user,
        by=actor if isinstance(actor, User) and actor != user else None,
        address=client_address(request) if request else "",
        detail=" ".join(detail.replace("\0", "").split())[:500],
    )


def client_address(request: HttpRequest) -> str:
    """Anyone can send X-Forwarded-For, so it is read from its end, and only as far as trusted proxies wrote it."""
    forwarded = request.META.get("HTTP_X_FORWARDED_FOR", "").split(",")
    found = ""
    for hop in [request.META.get("REMOTE_ADDR", ""), *reversed(forwarded)]:
        try:
            address = ip_address(hop.strip().partition("%")[0])
        except ValueError:
            break
        address = getattr(address, "ipv4_mapped", None) or address
        found = str(address)
        if not is_trusted(found):
            break
    return found
