from typing import Any
from urllib.parse import urlencode

from django import template

from mitigation.desk.models import SavedFilter

register = template.Library()


@register.inclusion_tag("desk/saved_filters.html", takes_context=True)
def saved_filters(context: template.Context) -> dict[str, Any]:
    """The user's saved filters for this list, and a way to save those in use."""
    request = context["request"]
    chosen = [(name, value) for name, values in request.GET.lists() for value in values if value]
    query = urlencode(sorted(pair for pair in chosen if pair[0] not in ("page", "export")))
    saved = SavedFilter.objects.visible_to(request.user).filter(path=request.path)
    in_use = next((row for row in saved if row.query == query), None)
    return {"saved": saved, "in_use": in_use, "path": request.path, "query": query}
