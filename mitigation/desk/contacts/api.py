from drf_spectacular.utils import extend_schema
from rest_framework import exceptions, parsers, serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import ADMINISTRATORS
from mitigation.accounts.serializers import InvitationSerializer
from mitigation.accounts.viewsets import SignedInView
from mitigation.core.api import gives_access, require_valid
from mitigation.desk.contacts import services
from mitigation.desk.contacts.forms import ContactsForm
from mitigation.market.reading.problems import FilesRefused

BODY = {
    "type": "object",
    "required": ["file"],
    "properties": {"file": {"type": "string", "format": "binary"}, "invite_again": {"type": "boolean"}},
}


class ContactChangeSerializer(serializers.Serializer[services.Change]):
    party_name = serializers.CharField(source="party")
    what = serializers.CharField()
    before = serializers.CharField()
    after = serializers.CharField()


class InvitedSerializer(InvitationSerializer):
    name = serializers.CharField()
    email = serializers.CharField()


class ContactsEnteredSerializer(serializers.Serializer[services.Outcome]):
    changes = ContactChangeSerializer(many=True)
    invited = InvitedSerializer(many=True)


@open_to(ADMINISTRATORS)
class ContactsView(SignedInView):
    parser_classes = [parsers.MultiPartParser]

    @gives_access
    @extend_schema(request={"multipart/form-data": BODY}, responses=ContactsEnteredSerializer)
    def post(self, request: Request) -> Response:
        """Set many Market Parties' addresses, and add their administrators. One fault refuses the whole file."""
        form = ContactsForm(request.POST, request.FILES)
        require_valid(form)
        try:
            outcome = services.enter(**form.cleaned_data)
        except FilesRefused as refusal:
            raise exceptions.ValidationError({"file": list(map(str, refusal.problems))}) from None
        return Response(ContactsEnteredSerializer(outcome).data)
