from typing import Any

from django import template
from django.utils.html import format_html

from mitigation.desk import history

register = template.Library()


@register.simple_tag(takes_context=True)
def history_link(context: template.Context, record: Any, label: str = "History") -> str:
    url = history.url_for(context["request"].user, record)
    return format_html('<a class="button" href="{}">{}</a>', url, label) if url else ""
