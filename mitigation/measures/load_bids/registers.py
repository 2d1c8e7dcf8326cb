import django_tables2 as tables
from django import forms

from mitigation.core.forms import ProseField
from mitigation.measures.convergence.publicity import names_nobody
from mitigation.measures.models.load_bids import OperationalProblem
from mitigation.registers.forms import EntryForm
from mitigation.registers.registry import Register, declare
from mitigation.registers.serializers import EntrySerializer
from mitigation.registers.tables import EntryTable


class ProblemForm(EntryForm):
    title = forms.CharField(label="Public title", max_length=200, validators=[names_nobody])
    description = ProseField(
        label="Public description",
        rows=6,
        validators=[names_nobody],
        help_text="Anyone can read it at once, without signing in. Name no company, and give no bid or load of one.",
    )
    reason = ProseField(
        label="How the ISO knows that persistent unscheduled load causes it",
        rows=3,
        help_text="Only the ISO and the MMU see this.",
    )

    class Meta:
        model = OperationalProblem
        fields = ["title", "description", "reason"]


class ProblemTable(EntryTable):
    title = tables.Column(linkify=True)
    description = tables.Column(orderable=False)


class ProblemSerializer(EntrySerializer):
    class Meta:
        model = OperationalProblem
        fields = [*EntrySerializer.Meta.fields, "title", "description"]


declare(
    Register(
        "operational-problems",
        "Measures",
        "Operational problems",
        "Post an operational problem",
        "Problems that persistent unscheduled load causes. Each is on the public notice page, and no Load Bid "
        "Measure can be imposed without one (Section 23.4.4.1).",
        OperationalProblem.objects.prefetch_related("measures"),
        ProblemForm,
        ProblemTable,
        ProblemSerializer,
    )
)
