from typing import Any

from rest_framework import serializers

from mitigation.desk.models import SavedFilter


class ItemSerializer(serializers.Serializer[Any]):
    title = serializers.CharField(source="label")
    url = serializers.CharField()
    detail = serializers.CharField()
    status = serializers.CharField()


class PanelSerializer(serializers.Serializer[Any]):
    title = serializers.CharField()
    count = serializers.IntegerField()
    items = ItemSerializer(many=True, help_text="The first few.")
    url = serializers.CharField()
    needs_action = serializers.BooleanField()
    has_more = serializers.BooleanField(help_text="Whether the search stopped counting at `count`.")


class FeedSerializer(serializers.Serializer[Any]):
    url = serializers.URLField()


class ReportSerializer(serializers.Serializer[Any]):
    title = serializers.CharField()
    columns = serializers.DictField(child=serializers.CharField(), help_text="Headings, by each row's keys.")
    rows = serializers.ListField(child=serializers.DictField())


class SavedFilterSerializer(serializers.ModelSerializer[SavedFilter]):
    class Meta:
        model = SavedFilter
        fields = ["id", "name", "path", "query"]
