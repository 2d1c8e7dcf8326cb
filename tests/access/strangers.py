"""To a Market Party, another's record must be like one that does not exist."""

import re

from django import forms
from django.conf import settings
from django.urls import reverse

from tests.downloads import body_of

_CHANGING_HEADERS = {"date", "expires", "content-length", "x-request-id"}
_ONCE_ONLY = re.compile(r'((?:name="csrfmiddlewaretoken" value|nonce)=")[^"]*|("request_id": ?")[^"]*')
_PRINTED_AT = re.compile(r"as it stood on \w{3} \d+, \d{4}, \d\d:\d\d E[SD]T")


def _unused(value):
    """Of the same form, and naming nothing."""
    text = str(value)
    return "987654321" if text.isdecimal() else re.sub(r"\d{4}$", "9876", text) if "-" in text else f"{text}Z"


def absent_url(name, sample):
    """The sample's address, with what names its record changed."""
    args, query = list(sample.args), sample.query
    if args:
        place = next((n for n, arg in enumerate(args) if re.search(r"[\dA-Z]", str(arg))), 0)
        args[place] = _unused(args[place])
    else:
        query = {key: _unused(value) for key, value in query.items()}
    return reverse(name, args=args, query=query)


def answer(response, url):
    """All that a caller learns, less what differs between any two requests."""
    if response.wsgi_request.COOKIES.get("messages") and b'role="status"' in body_of(response):
        # It showed a message that an earlier page left, so ask again.
        response = response.client.generic(response.wsgi_request.method, url)
    headers = {name.lower(): value for name, value in response.items()}
    kept = {name: value for name, value in headers.items() if name not in _CHANGING_HEADERS}
    body = _ONCE_ONLY.sub("", body_of(response).decode()).replace(url, "")
    body = _PRINTED_AT.sub("", body)
    # The session is renewed by the clock.
    cookies = set(response.cookies) - {settings.SESSION_COOKIE_NAME}
    return {"status": response.status_code, "headers": kept, "cookies": cookies, "body": body}


def choices_beyond(user, form):
    """A form that takes a record which the user may not see would tell it from one that does not exist."""
    for name, field in form.fields.items():
        if isinstance(field, forms.ModelChoiceField) and hasattr(field.queryset, "visible_to"):
            rows = field.queryset.model.objects
            # A party also knows a resource that it used to bid.
            visible = getattr(rows, "known_to", rows.visible_to)(user).values_list("pk", flat=True)
            if set(field.queryset.values_list("pk", flat=True)) - set(visible):
                yield f"{user}: {type(form).__name__}.{name} accepts records that are not theirs"
