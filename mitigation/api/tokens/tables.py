from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import Q
from django.utils.html import format_html

from mitigation.accounts.roles import ADMINISTRATORS
from mitigation.api.models import Token, TokenQuerySet
from mitigation.core.tables import MomentColumn, badge


class TokenTable(tables.Table):
    name = tables.Column("Token")
    user = tables.Column(order_by="user__name")
    scope = tables.Column("It may")
    expires_at = MomentColumn("Expires")
    last_used_at = MomentColumn("Last used", default="Never")
    status = tables.Column(orderable=False)
    revoke = tables.TemplateColumn(
        verbose_name="Action", template_name="api/revoke.html", orderable=False, exclude_from_export=True
    )

    class Meta:
        empty_text = "There is no token yet."

    def before_render(self, request: Any) -> None:
        if request.user.role not in ADMINISTRATORS:
            self.columns.hide("user")

    def render_name(self, record: Token) -> str:
        return format_html("{} <small>Ends with {}</small>", record.name, record.ends_with)

    def render_status(self, record: Token) -> str:
        shown = badge(record.status.capitalize(), "good" if record.status == "active" else "")
        return (
            format_html("{} <small>By {}</small>", shown, record.revoked_by) if record.revoked_by else shown
        )


class TokenFilter(django_filters.FilterSet):
    q = django_filters.CharFilter(label="Token or user", method="matching")
    show = django_filters.ChoiceFilter(
        label="Show", choices=[("active", "Active"), ("ended", "Expired or revoked")], method="by_status"
    )

    def matching(self, tokens: TokenQuerySet, name: str, text: str) -> TokenQuerySet:
        return tokens.filter(Q(name__icontains=text) | Q(user__name__icontains=text) | Q(ends_with=text))

    def by_status(self, tokens: TokenQuerySet, name: str, status: str) -> TokenQuerySet:
        return tokens.in_force() if status == "active" else tokens.exclude(pk__in=tokens.in_force())
