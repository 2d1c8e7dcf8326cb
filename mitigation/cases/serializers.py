from decimal import Decimal
from typing import Any

from django import forms
from django.urls import reverse
from django.utils.choices import flatten_choices
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from mitigation.accounts.models import User
from mitigation.cases.changes import latest_changes
from mitigation.cases.models import Case, DataItem, Deadline, Determination, Document, Event, Review
from mitigation.cases.services import steps
from mitigation.cases.status import status_for
from mitigation.core.api import PartyNameField
from mitigation.core.form_schema import schema_of


class DeadlineSerializer(serializers.ModelSerializer[Deadline]):
    class Meta:
        model = Deadline
        fields = [
            "id",
            "name",
            "subject",
            "section",
            "starts_on",
            "owed_by",
            "business_days",
            "calendar_days",
            "holidays_skipped",
            "due_on",
            "reasonable_efforts",
            "met_at",
        ]


class PieceSerializer(serializers.Serializer[Any]):
    kind = serializers.CharField(help_text="`same`, `removed` or `added`.")
    text = serializers.CharField()


class ChangesSerializer(serializers.Serializer[Any]):
    since = serializers.IntegerField(help_text="The version compared with.")
    parts = serializers.DictField(child=PieceSerializer(many=True))


class LoadSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(source="person.pk", allow_null=True)
    person = serializers.CharField(allow_null=True)
    open = serializers.IntegerField()
    with_iso = serializers.IntegerField()
    with_party = serializers.IntegerField()
    with_mmu = serializers.IntegerField()
    due_soon = serializers.IntegerField()
    overdue = serializers.IntegerField()


class ReassignmentSerializer(serializers.Serializer[Any]):
    cases = serializers.ListField(child=serializers.CharField(), write_only=True, help_text="Case numbers.")
    assignee = serializers.IntegerField(write_only=True)
    refused = serializers.DictField(child=serializers.CharField(), read_only=True)


class EventSerializer(serializers.ModelSerializer[Event]):
    actor = serializers.CharField(allow_null=True)

    class Meta:
        model = Event
        fields = ["id", "at", "actor", "step", "summary", "body", "audience", "reply_to"]


class DocumentSerializer(serializers.ModelSerializer[Document]):
    url = serializers.CharField(source="get_absolute_url", help_text="For a browser.")
    download = serializers.SerializerMethodField(help_text="For a token.")
    sha256 = serializers.CharField()

    class Meta:
        model = Document
        fields = ["id", "event", "name", "size", "sha256", "is_letter", "audience", "url", "download"]

    def get_download(self, document: Document) -> str:
        return reverse("api:cases-document", args=[document.case.number, document.pk])


class DataItemSerializer(serializers.ModelSerializer[DataItem]):
    class Meta:
        model = DataItem
        fields = ["id", "description", "asked_by_iso", "wanted_by", "expected_on", "status"]


class ReviewSerializer(serializers.ModelSerializer[Review]):
    class Meta:
        model = Review
        fields = [
            "routed_at",
            "recommendation",
            "comment",
            "reviewed_at",
            "response",
            "responded_at",
            "silence_recorded_at",
        ]


class DeterminationSerializer(serializers.ModelSerializer[Determination]):
    author = serializers.CharField()
    review = ReviewSerializer(allow_null=True)

    class Meta:
        model = Determination
        fields = [
            *["version", "author", "drafted_at", "outcome", "reasons", "statement"],
            *["cited_events", "cited_documents", "iso_data", "review"],
        ]


class CaseSerializer(serializers.ModelSerializer[Case]):
    party_name = PartyNameField()
    status = serializers.SerializerMethodField()
    waiting_on = serializers.SerializerMethodField()
    next_due = serializers.DateField(allow_null=True)

    class Meta:
        model = Case
        fields = [
            "number",
            "kind",
            "party",
            "party_name",
            "title",
            "status",
            "waiting_on",
            "next_due",
            "opened_at",
            "closed_at",
            "outcome",
        ]

    @property
    def user(self) -> User:
        return self.context["request"].user

    def get_status(self, case: Case) -> str:
        return status_for(case, self.user).label

    def get_waiting_on(self, case: Case) -> str:
        return status_for(case, self.user).waiting_on


class CaseDetailSerializer(CaseSerializer):
    assignee = serializers.SerializerMethodField(help_text="Null for a Market Party.")
    steps = serializers.SerializerMethodField()
    deadlines = serializers.SerializerMethodField()
    data_items = serializers.SerializerMethodField()
    determinations = serializers.SerializerMethodField()
    changes = serializers.SerializerMethodField()
    documents = serializers.SerializerMethodField()
    events = serializers.SerializerMethodField()

    class Meta(CaseSerializer.Meta):
        fields = [
            *CaseSerializer.Meta.fields,
            "assignee",
            "steps",
            "deadlines",
            "data_items",
            "determinations",
            "changes",
            "documents",
            "events",
        ]

    def get_assignee(self, case: Case) -> str | None:
        return case.assignee.name if case.assignee and not self.user.is_party else None

    def get_steps(self, case: Case) -> list[str]:
        return [
            offer.step.name for offer in steps.offers(case.as_its_type(), self.user) if not offer.obstacle
        ]

    @extend_schema_field(DeadlineSerializer(many=True))
    def get_deadlines(self, case: Case) -> Any:
        return DeadlineSerializer(case.deadlines.visible_to(self.user).standing(), many=True).data

    @extend_schema_field(DataItemSerializer(many=True))
    def get_data_items(self, case: Case) -> Any:
        return DataItemSerializer(case.data_items.visible_to(self.user), many=True).data

    @extend_schema_field(DeterminationSerializer(many=True))
    def get_determinations(self, case: Case) -> Any:
        return DeterminationSerializer(case.determinations.visible_to(self.user), many=True).data

    @extend_schema_field(ChangesSerializer(allow_null=True))
    def get_changes(self, case: Case) -> Any:
        changes = latest_changes(list(case.determinations.visible_to(self.user)[:2]))
        return ChangesSerializer(changes).data if changes else None

    @extend_schema_field(DocumentSerializer(many=True))
    def get_documents(self, case: Case) -> Any:
        return DocumentSerializer(case.documents.visible_to(self.user).select_related("case"), many=True).data

    @extend_schema_field(EventSerializer(many=True))
    def get_events(self, case: Case) -> Any:
        return EventSerializer(case.events.visible_to(self.user).select_related("actor"), many=True).data


class FormFieldSerializer(serializers.Serializer[Any]):
    """One field of a step's form, so that a program knows what to send."""

    name = serializers.CharField()
    title = serializers.CharField(source="label")
    is_required = serializers.BooleanField(source="field.required")
    is_hidden = serializers.BooleanField(help_text="Send its value back as it came.")
    value = serializers.SerializerMethodField("present_value")
    choices = serializers.SerializerMethodField()
    schema = serializers.SerializerMethodField(help_text="Of its value, in JSON Schema.")

    @extend_schema_field({})
    def present_value(self, field: forms.BoundField) -> Any:
        value = field.value()
        return str(value) if isinstance(value, Decimal) else value

    def get_schema(self, field: forms.BoundField) -> dict[str, Any]:
        return schema_of(field.field)

    def get_choices(self, field: forms.BoundField) -> dict[str, str]:
        choices: Any = flatten_choices(getattr(field.field, "choices", []))
        return {str(value): str(label) for value, label in choices}
