"""Uploads, their previews, and the imports that they become."""

from typing import Any

from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import parsers, serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import ISO, ISO_AND_MMU
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.core.api import form_data, require_valid
from mitigation.jobs.api import JobSerializer
from mitigation.market import effects, tables, uploads
from mitigation.market.forms import CommitForm, KindsForm, UploadWithKindForm
from mitigation.market.models import Import, Upload, UploadState

KINDS_BODY = {
    "application/json": {"type": "object", "patternProperties": {"^(all|file_[0-9]+)$": {"type": "string"}}}
}
UPLOAD_BODY = {
    "type": "object",
    "required": ["files"],
    "properties": {
        "files": {"type": "array", "items": {"type": "string", "format": "binary"}},
        "kind": {"type": "string", "description": "The kind of any file that does not tell its own."},
        "commit": {"type": "boolean", "description": "Import at once, with no preview."},
    },
}
ANY_BODY = [parsers.JSONParser, parsers.FormParser, parsers.MultiPartParser]


class AffectedSerializer(serializers.Serializer[Any]):
    group = serializers.CharField()
    name = serializers.CharField(source="label")
    url = serializers.CharField()
    day = serializers.DateField()
    cause = serializers.CharField()
    state = serializers.CharField()
    needs_rerun = serializers.BooleanField()


class ImportSerializer(serializers.ModelSerializer[Import]):
    imported_by = serializers.CharField(source="imported_by.name", allow_null=True)
    summary = serializers.CharField()

    class Meta:
        model = Import
        fields = ["id", "imported_at", "imported_by", "summary", "report"]


class ImportDetailSerializer(ImportSerializer):
    affected = serializers.SerializerMethodField()

    class Meta(ImportSerializer.Meta):
        fields = [*ImportSerializer.Meta.fields, "affected"]

    @extend_schema_field(AffectedSerializer(many=True))
    def get_affected(self, record: Import) -> Any:
        return AffectedSerializer(effects.affected_by(record, self.context["request"].user), many=True).data


class UploadSerializer(serializers.ModelSerializer[Upload]):
    state = serializers.CharField(help_text=f"One of {', '.join(UploadState.values)}.")
    job = JobSerializer()
    import_id = serializers.IntegerField(source="result_id", allow_null=True)

    class Meta:
        model = Upload
        fields = ["id", "uploaded_at", "state", "job", "problems", "warnings", "was_overtaken", "import_id"]


class UploadDetailSerializer(UploadSerializer):
    affected = serializers.SerializerMethodField()

    class Meta(UploadSerializer.Meta):
        fields = [*UploadSerializer.Meta.fields, "preview", "affected"]

    @extend_schema_field(AffectedSerializer(many=True))
    def get_affected(self, upload: Upload) -> Any:
        record = upload.result or (upload.previewed if upload.state == UploadState.PREVIEWED else None)
        affected = effects.affected_by(record, self.context["request"].user) if record else []
        return AffectedSerializer(affected, many=True).data


@open_to(ISO_AND_MMU)
class ImportViewSet(VisibleViewSet):
    queryset = Import.objects.select_related("imported_by")
    serializer_class = ImportSerializer
    detail_serializer_class = ImportDetailSerializer
    filterset_class = tables.ImportFilter

    @open_to(ISO)
    @extend_schema(request=None, responses={202: JobSerializer})
    @action(detail=True, methods=["post"])
    def rerun(self, request: Request, pk: str) -> Response:
        """Screen again the days that the import left out of date. Nothing is posted."""
        job = effects.ask_for_rerun(self.get_object(), self.user)
        return Response(JobSerializer(job).data, status.HTTP_202_ACCEPTED)


@open_to(ISO)
class UploadViewSet(VisibleViewSet):
    """Send files, and read the upload until it is no longer `under_way`. Then commit or discard it."""

    queryset = Upload.objects.select_related("job")
    parser_classes = [parsers.MultiPartParser]

    def get_serializer_class(self) -> type[UploadSerializer]:
        return UploadDetailSerializer if self.action == "retrieve" else UploadSerializer

    @extend_schema(request={"multipart/form-data": UPLOAD_BODY}, responses={202: UploadSerializer})
    def create(self, request: Request) -> Response:
        form = UploadWithKindForm(request.POST, request.FILES)
        require_valid(form)
        given = form.cleaned_data
        upload = uploads.receive(given["files"], self.user, given["kind"] or None, commit=given["commit"])
        return Response(UploadSerializer(upload).data, status.HTTP_202_ACCEPTED)

    @extend_schema(request=CommitForm, responses={202: UploadSerializer})
    @action(detail=True, methods=["post"], parser_classes=ANY_BODY)
    def commit(self, request: Request, pk: str) -> Response:
        """Takes: fingerprint, from the preview. If the held data has changed since, a new preview is made instead."""
        upload, form = self.get_object(), CommitForm(form_data(request))
        require_valid(form)
        uploads.commit(upload, self.user, form.cleaned_data["fingerprint"])
        return self._as_it_is_now(status.HTTP_202_ACCEPTED)

    @extend_schema(request=None)
    @action(detail=True, methods=["post"], parser_classes=ANY_BODY)
    def discard(self, request: Request, pk: str) -> Response:
        uploads.discard(self.get_object())
        return self._as_it_is_now(status.HTTP_200_OK)

    @extend_schema(request=KINDS_BODY, responses={202: UploadSerializer})
    @action(
        detail=True, methods=["post"], parser_classes=ANY_BODY, url_path="read-again", url_name="read-again"
    )
    def read_again(self, request: Request, pk: str) -> Response:
        """Where kinds were asked for, takes `all`, or `file_0`, `file_1` and so on in the order asked."""
        upload, kinds = self.get_object(), None
        if upload.questions:
            form = KindsForm(upload.questions, form_data(request))
            require_valid(form)
            kinds = form.kinds
        uploads.read_again(upload, self.user, kinds)
        return self._as_it_is_now(status.HTTP_202_ACCEPTED)

    def _as_it_is_now(self, code: int) -> Response:
        return Response(UploadSerializer(self.get_object()).data, code)
