from django import forms

from mitigation.core.forms import RowsField
from mitigation.sanctions.models.billing import Invoice


class DistributionForm(forms.Form):
    invoices = RowsField(
        Invoice.objects.all(),
        to_field_name="number",
        error_messages={
            "required": "Tick the invoices to distribute.",
            "invalid_choice": "There is no invoice %(value)s.",
        },
    )
