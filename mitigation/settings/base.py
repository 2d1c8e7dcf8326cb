"""Settings that are the same in every installation."""

import os
from pathlib import Path

import django_stubs_ext

from mitigation.settings.api import *  # noqa: F403
from mitigation.settings.background import *  # noqa: F403
from mitigation.settings.sign_in import *  # noqa: F403

django_stubs_ext.monkeypatch()
# Most queries are on one day's rows, where setting up a stream costs more than it saves.
os.environ.setdefault("POLARS_ENGINE_AFFINITY", "in-memory")

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries templates and styles inside the package; a checkout has them beside it.
ASSETS_DIR = _PACKAGE / "assets" if (_PACKAGE / "assets").is_dir() else _PACKAGE.parent

DEBUG = False
DEMO = False

INSTALLED_APPS = [
    "mitigation.desk",
    "mitigation.api",
    "capacity_audits",
    "consultations",
    "mitigation.measures",
    "mitigation.sanctions",
    "mitigation.screens",
    "mitigation.registers",
    "mitigation.cases",
    "mitigation.market",
    "mitigation.tariff",
    "mitigation.jobs",
    "mitigation.accounts",
    "mitigation.core",
    "allauth",
    "allauth.account",
    "allauth.mfa",
    "allauth.socialaccount",
    "allauth.socialaccount.providers.openid_connect",
    "django_filters",
    "django_htmx",
    "django_tables2",
    "drf_spectacular",
    "drf_spectacular_sidecar",
    "rest_framework",
    "simple_history",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
]

MIDDLEWARE = [
    "mitigation.core.proxies.ProxyMiddleware",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "mitigation.core.logs.RequestLogMiddleware",
    "mitigation.core.arrival.ArrivalMiddleware",
    "csp.middleware.CSPMiddleware",
    "mitigation.api.middleware.ApiMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "allauth.account.middleware.AccountMiddleware",
    "simple_history.middleware.HistoryRequestMiddleware",
    "mitigation.accounts.sessions.SessionLimitsMiddleware",
    "mitigation.accounts.access.AudienceMiddleware",
    "mitigation.cases.downloads.DownloadMiddleware",
    "mitigation.core.exports.ExportMiddleware",
    "mitigation.api.idempotency.IdempotencyMiddleware",
]

ROOT_URLCONF = "mitigation.urls"
WSGI_APPLICATION = "mitigation.wsgi.application"
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": ["mitigation.core.templatetags.formats"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "mitigation.desk.navigation.page_frame",
            ],
        },
    }
]
FORM_RENDERER = "mitigation.core.forms.Renderer"
DJANGO_TABLES2_TEMPLATE = "core/table.html"
FILTERS_EMPTY_CHOICE_LABEL = "All"

STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSETS_DIR / "static"]
WHITENOISE_USE_FINDERS = True

LANGUAGE_CODE = "en-us"
USE_I18N = False
USE_TZ = True
TIME_ZONE = "America/New_York"
