from rest_framework import serializers

from mitigation.accounts.models import MarketParty, Membership, User
from mitigation.accounts.roles import Role
from mitigation.accounts.services import Invitation


class MarketPartySerializer(serializers.ModelSerializer[MarketParty]):
    class Meta:
        model = MarketParty
        fields = ["id", "name", "affiliate_group", "notice_email"]


class MembershipSerializer(serializers.ModelSerializer[Membership]):
    party_name = serializers.CharField(source="party.name")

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
