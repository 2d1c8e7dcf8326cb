from typing import Any

from rest_framework import serializers

from mitigation.accounts.models import Affiliation, MarketParty, Membership, PartyInvitation, User
from mitigation.accounts.roles import Role
from mitigation.accounts.services import Invitation
from mitigation.core.api import PartyNameField


class MarketPartySerializer(serializers.ModelSerializer[MarketParty]):
    affiliate_group = serializers.CharField(read_only=True, help_text="Today's. See `affiliations`.")

    class Meta:
        model = MarketParty
        fields = ["id", "name", "affiliate_group", "notice_email", "billing_address"]


class MembershipSerializer(serializers.ModelSerializer[Membership]):
    party_name = PartyNameField()

    class Meta:
        model = Membership
        fields = ["party", "party_name", "is_administrator"]


class UserSerializer(serializers.ModelSerializer[User]):
    memberships = MembershipSerializer(many=True)

    class Meta:
        model = User
        fields = ["id", "name", "email", "role", "is_active", "last_login", "memberships"]


class UserInputSerializer(serializers.Serializer[User]):
    name = serializers.CharField()
    email = serializers.EmailField()
    role = serializers.ChoiceField(Role.choices)
    member_of = serializers.ListField(child=serializers.IntegerField(), required=False)
    administers = serializers.ListField(child=serializers.IntegerField(), required=False)


class UserChangeSerializer(UserInputSerializer):
    is_active = serializers.BooleanField()


class InvitationSerializer(serializers.Serializer[Invitation]):
    message = serializers.CharField()
    link = serializers.CharField(help_text="Empty where the link was e-mailed.")


class NewUserSerializer(serializers.Serializer[dict[str, object]]):
    user = UserSerializer()
    invitation = InvitationSerializer()


class MemberSerializer(serializers.ModelSerializer[Membership]):
    """One party's view of a user, with nothing about the account's other parties."""

    name = serializers.CharField(source="user.name", read_only=True)
    email = serializers.EmailField(source="user.email", read_only=True)
    is_administrator = serializers.BooleanField()

    class Meta:
        model = Membership
        fields = ["id", "party", "name", "email", "is_administrator"]
        read_only_fields = ["party"]


class PartyInvitationSerializer(serializers.ModelSerializer[PartyInvitation]):
    party_name = PartyNameField()
    expires_at = serializers.DateTimeField()

    class Meta:
        model = PartyInvitation
        fields = ["id", "party", "party_name", "email", "is_administrator", "was_emailed", "expires_at"]


class InviteSerializer(serializers.Serializer[Any]):
    email = serializers.EmailField()
    is_administrator = serializers.BooleanField(required=False)


class AnswerSerializer(serializers.Serializer[Any]):
    accepts = serializers.BooleanField()


class DatedEntrySerializer(serializers.ModelSerializer[Any]):
    effective_from = serializers.DateField(
        source="first_day", allow_null=True, help_text="Null: from the start."
    )

    class Meta:
        fields = ["id", "effective_from", "reason", "entered_at", "withdrawn_at", "withdrawal_reason"]


class AffiliationSerializer(DatedEntrySerializer):
    class Meta:
        model = Affiliation
        fields = [*DatedEntrySerializer.Meta.fields, "party", "group"]
