"""Settings that differ between installations, worked out from a data folder and the environment."""

import os
import secrets
from collections.abc import Mapping
from importlib.util import find_spec
from ipaddress import ip_network
from pathlib import Path
from typing import Any
from urllib.parse import SplitResult, urlsplit

import platformdirs
from environ import Env
from filelock import FileLock

from mitigation.settings.logs import logging_at
from mitigation.settings.oidc import oidc

DATABASE_FILE = "desk.sqlite3"
# Where the server last listened. Links follow it unless MITIGATION_SITE_URL is set.
ADDRESS_FILE = "address"

UNNAMED_OPERATOR = "Independent System Operator"
SQLITE_OPTIONS = {
    "transaction_mode": "IMMEDIATE",
    "timeout": 30,
    "init_command": "PRAGMA journal_mode=WAL",
}
HTTPS_ONLY = {
    "SESSION_COOKIE_SECURE": True,
    "CSRF_COOKIE_SECURE": True,
    # ProxyMiddleware removes this header unless a trusted proxy sent it.
    "SECURE_PROXY_SSL_HEADER": ("HTTP_X_FORWARDED_PROTO", "https"),
    "SECURE_SSL_REDIRECT": True,
    "SECURE_REDIRECT_EXEMPT": [r"^healthz$"],
    "SECURE_HSTS_SECONDS": 365 * 24 * 3600,
    "SECURE_HSTS_INCLUDE_SUBDOMAINS": True,
    "SECURE_HSTS_PRELOAD": True,
}


def data_folder() -> Path:
    chosen = os.environ.get("MITIGATION_DATA_DIR")
    return Path(chosen).expanduser().resolve() if chosen else platformdirs.user_data_path("mitigation-desk")


def installation(folder: Path, environment: Mapping[str, str]) -> dict[str, Any]:
    try:
        folder.mkdir(parents=True, exist_ok=True, mode=0o700)
        secret_key = environment.get("SECRET_KEY") or _kept_secret(folder)
    except OSError as error:
        raise SystemExit(
            f"The data folder {folder} cannot be used: {error.strerror}. Set MITIGATION_DATA_DIR to another."
        ) from None
    usual_log_level = "INFO" if environment.get("MITIGATION_SITE_URL") else "WARNING"
    queue_prefix = environment.get("MITIGATION_QUEUE_PREFIX") or "mitigation"
    return {
        "DATA_DIR": folder,
        "SECRET_KEY": secret_key,
        **_site(folder, environment),
        "OPERATOR_NAME": environment.get("MITIGATION_OPERATOR_NAME", UNNAMED_OPERATOR),
        "DEFAULT_FROM_EMAIL": environment.get("MITIGATION_FROM_EMAIL", "mitigation-desk@localhost"),
        "DATABASES": {"default": _database(folder, environment.get("DATABASE_URL"))},
        **_files(folder, environment),
        "LOGGING": logging_at(environment.get("MITIGATION_LOG_LEVEL") or usual_log_level),
        "QUEUE_PREFIX": queue_prefix,
        **_broker(folder, environment.get("CELERY_BROKER_URL"), queue_prefix),
        **_email(environment.get("EMAIL_URL")),
        **oidc(environment),
        "API_CALLS_A_MINUTE": _calls_a_minute(environment.get("MITIGATION_API_CALLS_A_MINUTE") or "1200"),
    }


def _checked(variable: str, url: str, schemes: tuple[str, ...], example: str) -> SplitResult:
    """The message never repeats the value, which may hold a password."""
    try:
        parts = urlsplit(url)
        _ = parts.port
    except ValueError:
        cause = "its host or port cannot be read (write # / ? in a password as %23 %2F %3F)"
    else:
        if parts.scheme in schemes:
            return parts
        cause = f"it must start with one of {', '.join(f'{scheme}://' for scheme in schemes)}"
    raise SystemExit(f"{variable} cannot be used: {cause}. An example is {example}")


def _site(folder: Path, environment: Mapping[str, str]) -> dict[str, Any]:
    chosen = environment.get("MITIGATION_SITE_URL", "").rstrip("/")
    last_served = (folder / ADDRESS_FILE).read_text() if (folder / ADDRESS_FILE).exists() else ""
    url = chosen or last_served or "http://127.0.0.1:8000"
    site = _checked("MITIGATION_SITE_URL", url, ("http", "https"), "https://desk.example.org")
    if site.path or not site.hostname:
        raise SystemExit("MITIGATION_SITE_URL must name a host and no path, as in https://desk.example.org")
    hosts = environment.get("ALLOWED_HOSTS") or "localhost,127.0.0.1,[::1]"
    return {
        "SITE_URL": url,
        "SITE_URL_IS_SET": bool(chosen),
        "ALLOWED_HOSTS": [*(host.strip() for host in hosts.split(",")), site.hostname],
        "CSRF_TRUSTED_ORIGINS": [chosen] if chosen else [],
        "TRUSTED_PROXY": _proxies(environment.get("MITIGATION_TRUSTED_PROXY", "")),
        **(HTTPS_ONLY if site.scheme == "https" else {}),
    }


def _calls_a_minute(text: str) -> int:
    if not text.isdecimal():
        raise SystemExit(
            "MITIGATION_API_CALLS_A_MINUTE must be a whole number, as in 1200, or 0 for no limit."
        )
    return int(text)


def _proxies(names: str) -> str:
    try:
        if all(ip_network(name, strict=False).prefixlen for name in names.replace(",", " ").split()):
            return names
    except ValueError:
        pass
    raise SystemExit(
        "MITIGATION_TRUSTED_PROXY must list the proxies' IP addresses or networks, as in 127.0.0.1,10.0.5.0/24"
    )


def _files(folder: Path, environment: Mapping[str, str]) -> dict[str, Any]:
    place = environment.get("MITIGATION_FILES", "")
    if place and not environment.get("SECRET_KEY"):
        raise SystemExit(
            "With MITIGATION_FILES, set SECRET_KEY too: machines that share files must share a key."
        )
    root = folder / "files"
    storage: dict[str, Any] = {"BACKEND": "mitigation.core.storage.FolderStorage"}
    if "://" in place:
        storage = _bucket(place, environment.get("MITIGATION_S3_ENDPOINT"))
    elif place:
        root = Path(place)
        # It is never made here, so that a share which is not mounted is noticed.
        if not (root.is_absolute() and root.is_dir()):
            raise SystemExit(f"MITIGATION_FILES cannot be used: {place} is not the full path of a folder.")
    static = {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"}
    return {"MEDIA_ROOT": root, "STORAGES": {"default": storage, "staticfiles": static}}


def _bucket(url: str, endpoint: str | None) -> dict[str, Any]:
    """Credentials and region are boto3's own AWS_ variables."""
    bucket = _checked("MITIGATION_FILES", url, ("s3",), "s3://bucket/folder")
    if not bucket.hostname or bucket.hostname != bucket.netloc:
        raise SystemExit("MITIGATION_FILES must name a bucket and no credentials, as in s3://bucket/folder")
    if endpoint:
        _checked("MITIGATION_S3_ENDPOINT", endpoint, ("https", "http"), "https://s3.example.org")
    if not find_spec("storages"):
        raise SystemExit("Files in S3 need more packages. Install mitigation-desk[s3].")
    options = {
        "bucket_name": bucket.hostname,
        "location": bucket.path.strip("/"),
        "endpoint_url": endpoint or None,
        "file_overwrite": False,
    }
    return {"BACKEND": "mitigation.core.s3.BucketStorage", "OPTIONS": options}


def _kept_secret(folder: Path) -> str:
    path = folder / "secret-key"
    with FileLock(folder / "secret-key.lock"):
        # A full disk can have left it empty, and an editor adds a line end.
        if not (path.exists() and path.stat().st_size):
            path.touch(mode=0o600)
            path.write_text(secrets.token_urlsafe(50))
        return path.read_text().rstrip("\r\n")


def _database(folder: Path, url: str | None) -> dict[str, Any]:
    if not url:
        name = str(folder / DATABASE_FILE)
        return {"ENGINE": "django.db.backends.sqlite3", "NAME": name, "OPTIONS": SQLITE_OPTIONS}
    example = "postgres://desk:password@localhost/desk"
    scheme = _checked("DATABASE_URL", url, ("postgres", "postgresql", "sqlite"), example).scheme
    database: dict[str, Any] = Env.db_url_config(url)
    if database.get("NAME") in (None, "", ":memory:"):
        raise SystemExit(f"DATABASE_URL names no database. An example is {example}")
    defaults: dict[str, Any] = SQLITE_OPTIONS if scheme == "sqlite" else {"connect_timeout": 10}
    # A new connection to PostgreSQL takes about as long as a page does.
    kept: dict[str, Any] = {} if scheme == "sqlite" else {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}
    return kept | database | {"OPTIONS": defaults | database.get("OPTIONS", {})}


def _broker(folder: Path, url: str | None, prefix: str) -> dict[str, Any]:
    if url:
        schemes = ("redis", "rediss", "amqp", "amqps", "memory")
        scheme = _checked("CELERY_BROKER_URL", url, schemes, "redis://localhost:6379/0").scheme
        # A request that queues a job must not wait long for a broker that is down or silent.
        options: dict[str, Any] = {"max_retries": 0}
        if scheme.startswith("redis"):
            options |= {"global_keyprefix": f"{prefix}:", "socket_connect_timeout": 4, "socket_timeout": 10}
        return {"CELERY_BROKER_URL": url, "CELERY_BROKER_TRANSPORT_OPTIONS": options}
    queue = folder / "queue"
    (queue / "messages").mkdir(parents=True, exist_ok=True)
    return {
        "CELERY_BROKER_URL": "filesystem://localhost",
        "CELERY_BROKER_TRANSPORT": "mitigation.jobs.folder_broker:Transport",
        "CELERY_BROKER_TRANSPORT_OPTIONS": {
            "data_folder_in": str(queue / "messages"),
            "data_folder_out": str(queue / "messages"),
            "control_folder": str(queue / "control"),
            "polling_interval": 0.1,
        },
    }


def _email(url: str | None) -> dict[str, Any]:
    if url:
        _checked("EMAIL_URL", url, tuple(Env.EMAIL_SCHEMES), "smtp+tls://desk:password@mail.example.org:587")
        return {"SENDS_EMAIL": True, "EMAIL_TIMEOUT": 20, **Env.email_url_config(url)}
    # Notices are rows that the outbox page shows, so without a mail server nothing more is kept.
    return {"SENDS_EMAIL": False, "EMAIL_BACKEND": "django.core.mail.backends.dummy.EmailBackend"}
