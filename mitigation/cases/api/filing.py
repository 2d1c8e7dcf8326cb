"""Filing a request through the API, at once or from a draft. The portal and the API share their drafts."""

from functools import cached_property
from typing import Any, ClassVar
from urllib.parse import urlsplit

from django import forms
from django.http import Http404, QueryDict
from django.shortcuts import get_object_or_404
from django.urls import ResolverMatch, resolve, reverse
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import mixins, serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import ISO, PARTIES
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.cases.models import RequestDraft
from mitigation.cases.services import drafts
from mitigation.core.api import as_form_data, form_data, require_valid
from mitigation.core.forms import WholeField
from mitigation.rules.errors import Refusal


def page_of(draft: RequestDraft) -> ResolverMatch:
    return resolve(urlsplit(draft.path).path)


class KeptFileSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    size = serializers.IntegerField()
    ticket = serializers.CharField(help_text="To keep only some files, send theirs as `FIELD_kept`.")


class RequestDraftSerializer(serializers.ModelSerializer[RequestDraft]):
    page = serializers.CharField(source="get_absolute_url")
    send_to = serializers.SerializerMethodField(help_text="It is filed by a `POST` here, with `draft`.")
    send_by = serializers.DateField(source="deadline.due_on", allow_null=True)
    documents = serializers.SerializerMethodField(help_text="By field.")

    class Meta:
        model = RequestDraft
        fields = [
            *["id", "version", "party", "title", "page", "typed", "documents"],
            *["saved_at", "send_to", "send_by"],
        ]

    def get_send_to(self, draft: RequestDraft) -> str:
        return reverse(FilingViewSet.route_by_page[page_of(draft).view_name])

    @extend_schema_field(serializers.DictField(child=KeptFileSerializer(many=True)))
    def get_documents(self, draft: RequestDraft) -> Any:
        files = drafts.files_of(draft)
        return {name: KeptFileSerializer(kept, many=True).data for name, kept in files.items() if kept}


@open_to(PARTIES)
class RequestDraftViewSet(mixins.DestroyModelMixin, VisibleViewSet):
    """Requests that were saved and not sent. One is saved at `drafts/` under the address that files it."""

    queryset = RequestDraft.objects.all()
    serializer_class = RequestDraftSerializer


class FromDraftForm(forms.Form):
    draft = WholeField(required=False, help_text="A saved draft, which fills the fields that are not sent.")
    draft_version = WholeField(required=False, help_text="Refuses the call if the draft has changed since.")


class FilingViewSet(VisibleViewSet):
    """The cases of one kind that a request opens."""

    route_by_page: ClassVar[dict[str, str]] = {}
    # The names of the collection's route and of the portal's page, and that page's form.
    route: ClassVar[str]
    page: ClassVar[str]
    form_class: ClassVar[Any]
    lookup_field = "number"

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if "page" in vars(cls):
            cls.route_by_page[cls.page] = cls.route

    @property
    def body(self) -> Any:
        """For the schema."""
        return type(self.form_class.__name__, (FromDraftForm, self.form_class), {})

    def bound_form(self, data: QueryDict) -> Any:
        return self.form_class(data, self.request.FILES, user=self.user)

    def path_of(self, form: Any) -> str:
        return reverse(self.page)

    def file(self, form: Any) -> Any:
        """File the valid form, and return the receipt."""
        raise NotImplementedError

    @cached_property
    def draft(self) -> RequestDraft | None:
        named = FromDraftForm(form_data(self.request))
        require_valid(named)
        if named.cleaned_data["draft"] is None:
            return None
        draft = get_object_or_404(RequestDraft.objects.visible_to(self.user), pk=named.cleaned_data["draft"])
        if page_of(draft).view_name != self.page:
            raise Http404
        if named.cleaned_data["draft_version"] not in (None, draft.version):
            raise Refusal("This draft has been saved again since that version. Read it again.")
        return draft

    def _form(self) -> Any:
        held: dict[str, Any] = {}
        if draft := self.draft:
            kept = {
                f"{name}_kept": [each.ticket for each in files]
                for name, files in drafts.files_of(draft).items()
            }
            # With `once`, two calls that send the draft at the same moment file it once.
            held = draft.typed | kept | {"once": f"draft {draft.pk}"}
        return self.bound_form(as_form_data(held | dict(form_data(self.request).lists())))

    @open_to(PARTIES | ISO)
    def create(self, request: Request) -> Response:
        """File a request, with the fields of the portal's form. With the same `once`, it is filed once."""
        form = self._form()
        require_valid(form)
        receipt = self.file(form)
        if self.draft:
            drafts.drop_sent(self.draft, self.draft.version)
        return Response(receipt, status.HTTP_201_CREATED)

    @open_to(PARTIES)
    @extend_schema(responses=RequestDraftSerializer)
    @action(detail=False, methods=["post"], url_path="drafts", url_name="drafts")
    def save_draft(self, request: Request) -> Response:
        """Save the request unsent, however little of it there is. With `draft`, change that one."""
        form, held = self._form(), self.draft
        draft = drafts.filled_from(form, held.path if held else self.path_of(form))
        if draft is None:
            raise serializers.ValidationError({name: list(faults) for name, faults in form.errors.items()})
        if faults := drafts.files_left_out(form):
            raise serializers.ValidationError(faults)
        kept = drafts.keep(draft, held.pk, held.version) if held else drafts.keep(draft)
        return Response(RequestDraftSerializer(kept).data)
