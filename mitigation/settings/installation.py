"""Settings that differ between installations, worked out from a data folder and the environment."""

import os
import secrets
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import platformdirs
from environ import Env
from filelock import FileLock

SQLITE_OPTIONS = {
    "transaction_mode": "IMMEDIATE",
    "timeout": 30,
    "init_command": "PRAGMA journal_mode=WAL",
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
    hosts = environment.get("ALLOWED_HOSTS") or "localhost,127.0.0.1,[::1]"
    site_url = environment.get("MITIGATION_SITE_URL", "http://127.0.0.1:8000").rstrip("/")
    return {
        "DATA_DIR": folder,
        "SECRET_KEY": secret_key,
        "ALLOWED_HOSTS": [host.strip() for host in hosts.split(",")],
        "SITE_URL": site_url,
        "CSRF_TRUSTED_ORIGINS": [site_url],
        "SESSION_COOKIE_SECURE": site_url.startswith("https:"),
        "CSRF_COOKIE_SECURE": site_url.startswith("https:"),
        "OPERATOR_NAME": environment.get("MITIGATION_OPERATOR_NAME", "Independent System Operator"),
        "DEFAULT_FROM_EMAIL": environment.get("MITIGATION_FROM_EMAIL", "mitigation-desk@localhost"),
        "DATABASES": {"default": _database(folder, environment.get("DATABASE_URL"))},
        "MEDIA_ROOT": folder / "files",
        **_broker(folder, environment.get("CELERY_BROKER_URL")),
        **_email(environment.get("EMAIL_URL")),
    }


def _kept_secret(folder: Path) -> str:
    path = folder / "secret-key"
    with FileLock(folder / "secret-key.lock"):
        if not path.exists():
            path.touch(mode=0o600)
            path.write_text(secrets.token_urlsafe(50))
        return path.read_text()


def _database(folder: Path, url: str | None) -> dict[str, Any]:
    embedded = {"ENGINE": "django.db.backends.sqlite3", "NAME": str(folder / "desk.sqlite3")}
    database: dict[str, Any] = Env.db_url_config(url) if url else embedded
    if database.get("ENGINE") == embedded["ENGINE"]:
        database["OPTIONS"] = SQLITE_OPTIONS
    return database


def _broker(folder: Path, url: str | None) -> dict[str, Any]:
    if url:
        return {"CELERY_BROKER_URL": url}
    queue = folder / "queue"
    (queue / "messages").mkdir(parents=True, exist_ok=True)
    return {
        "CELERY_BROKER_URL": "filesystem://localhost",
        "CELERY_BROKER_TRANSPORT_OPTIONS": {
            "data_folder_in": str(queue / "messages"),
            "data_folder_out": str(queue / "messages"),
            "control_folder": str(queue / "control"),
            "polling_interval": 0.1,
        },
    }


def _email(url: str | None) -> dict[str, Any]:
    if url:
        return {"SENDS_EMAIL": True, "EMAIL_TIMEOUT": 20, **Env.email_url_config(url)}
    # Notices are rows that the outbox page shows, so without a mail server nothing more is kept.
    return {"SENDS_EMAIL": False, "EMAIL_BACKEND": "django.core.mail.backends.dummy.EmailBackend"}
