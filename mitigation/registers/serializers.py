from typing import Any

from rest_framework import serializers


class EntrySerializer(serializers.ModelSerializer[Any]):
    """Subclasses add their fields to these. Reasons and cases are left to the pages, which know who is asking."""

    class Meta:
        fields = ["id", "entered_at", "withdrawn_at"]
