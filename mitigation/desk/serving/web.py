"""The web server."""

import errno
import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from http.client import HTTPConnection
from importlib import import_module
from urllib.parse import urlsplit

import waitress
from django.conf import settings
from django.core.wsgi import get_wsgi_application

from mitigation.core.loading import kept_for_good
from mitigation.rules.errors import Refusal
from mitigation.settings.installation import ADDRESS_FILE

THREADS = 8
LOOPBACK_FOR = {"0.0.0.0": "127.0.0.1", "::": "::1"}


def listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise Refusal(
                f"Port {port} is in use. Stop what is using it, or choose another with --port."
            ) from None
        raise Refusal(f"Port {port} of {host} cannot be opened: {error.strerror}.") from None


def address_of(listener: socket.socket) -> str:
    """Where a browser on this machine finds the server."""
    host, port = listener.getsockname()[:2]
    host = LOOPBACK_FOR.get(host, host)
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def adopt_address(address: str) -> None:
    """Point links at this server: here, and through a file in the worker and in later commands."""
    (settings.DATA_DIR / ADDRESS_FILE).write_text(address)
    answer_at(address)
    if not settings.SITE_URL_IS_SET:
        settings.SITE_URL = address


def answer_at(address: str) -> None:
    settings.ALLOWED_HOSTS = [*settings.ALLOWED_HOSTS, urlsplit(address).netloc.rpartition(":")[0]]


@contextmanager
def web_server(listener: socket.socket) -> Iterator[threading.Thread]:
    """Entered once the server answers."""
    with kept_for_good():
        application = get_wsgi_application()
        import_module(settings.ROOT_URLCONF)
    server = waitress.create_server(
        application,
        # The server's thread keeps its copy until the process ends.
        sockets=[listener.dup()],
        threads=THREADS,
        ident="Mitigation Desk",
        # ProxyMiddleware does this, for networks of proxies and under any server.
        clear_untrusted_proxy_headers=False,
    )
    thread = threading.Thread(target=server.run, daemon=True)
    thread.start()
    try:
        _require_answer(address_of(listener))
        yield thread
    finally:
        # Requests in hand get a few seconds to finish.
        server.task_dispatcher.shutdown()


def _require_answer(address: str) -> None:
    connection = HTTPConnection(urlsplit(address).netloc, timeout=120)
    try:
        connection.request("GET", "/healthz")
        status = connection.getresponse().status
    except OSError as error:
        raise Refusal(f"The web server does not answer at {address}: {error}.") from None
    finally:
        connection.close()
    if status != 200:
        raise Refusal(f"The web server started, but {address}/healthz answered with status {status}.")
