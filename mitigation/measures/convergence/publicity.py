"""A guard on text that everyone will read."""

import re

from django import forms

from mitigation.accounts.models import MarketParty
from mitigation.market.models import Resource


def names_nobody(text: str) -> None:
    """It catches a name as the desk holds it, less any remark in brackets. The writer answers for the rest."""
    words = " ".join(text.split())
    for model in (MarketParty, Resource):
        for held in model.objects.values_list("name", flat=True):
            name = held.partition(" (")[0]
            if name and re.search(rf"(?<!\w){re.escape(name)}(?!\w)", words, re.IGNORECASE):
                raise forms.ValidationError(f"This will be public, and it names {name}. Leave the name out.")
