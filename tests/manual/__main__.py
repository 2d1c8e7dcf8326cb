"""Rewrites the parts of the manual that come from the code's declarations."""

import os
import sys

import django

os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
django.setup()

from tests.manual.pages import fresh_pages  # noqa: E402

for page, text in fresh_pages().items():
    if page.read_text() != text:
        page.write_text(text)
        sys.stderr.write(f"Rewrote docs/{page.name}\n")
