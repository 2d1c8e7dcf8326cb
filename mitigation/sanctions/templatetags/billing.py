from typing import Any

from django import template

from mitigation.cases.models import Case
from mitigation.sanctions.billing.accounts import Account
from mitigation.sanctions.billing.roles import FILE_DISPUTES
from mitigation.sanctions.models.billing import Invoice

register = template.Library()


@register.inclusion_tag("sanctions/billing/panel.html", takes_context=True)
def invoices_panel(context: template.Context, case: Case) -> dict[str, Any]:
    """A case's invoices, as the viewer may see them. Nothing is shown until there is one."""
    user = context["request"].user
    invoices = Invoice.objects.visible_to(user).filter(assessment__case=case).with_accounts().order_by("pk")
    return {
        "accounts": [Account(invoice) for invoice in invoices],
        "may_dispute": user.role in FILE_DISPUTES,
        "is_party": user.is_party,
    }
