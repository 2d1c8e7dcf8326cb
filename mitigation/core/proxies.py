"""What a reverse proxy says about a request is believed only if the proxy is ours."""

from collections.abc import Callable
from ipaddress import ip_address, ip_network

from django.conf import settings
from django.http import HttpRequest, HttpResponse


def is_trusted(address: str) -> bool:
    names = settings.TRUSTED_PROXY.replace(",", " ").split()
    try:
        return any(ip_address(address) in ip_network(name, strict=False) for name in names)
    except ValueError:
        return False


class ProxyMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        if not is_trusted(request.META.get("REMOTE_ADDR", "")):
            for header in ("HTTP_X_FORWARDED_FOR", "HTTP_X_FORWARDED_PROTO"):
                request.META.pop(header, None)
        return self.get_response(request)
