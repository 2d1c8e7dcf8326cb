"""Logs go to standard error."""

from typing import Any

LEVELS = ("INFO", "WARNING", "ERROR")


def logging_at(level: str) -> dict[str, Any]:
    """The level is for our own loggers. Libraries stay at WARNING, since below it they quote data."""
    if level not in LEVELS:
        raise SystemExit(f"MITIGATION_LOG_LEVEL must be one of {', '.join(LEVELS)}.")
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {"json": {"()": "mitigation.core.logs.Formatter"}},
        "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "json"}},
        "root": {"handlers": ["stderr"], "level": "WARNING"},
        "loggers": {
            **{name: {"level": level} for name in ("mitigation", "consultations", "capacity_audits")},
            # Naming it takes away Django's own handlers, one of which e-mails tracebacks.
            "django": {"level": "WARNING"},
            "django.request": {"level": "ERROR"},
            "waitress.queue": {"level": "ERROR"},
        },
    }
