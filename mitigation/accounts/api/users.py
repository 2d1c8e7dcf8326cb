from drf_spectacular.utils import extend_schema
from rest_framework import exceptions, generics, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts import oidc, serializers, services, two_factor
from mitigation.accounts.access import open_to
from mitigation.accounts.forms import TwoFactorResetForm, UserForm
from mitigation.accounts.models import User
from mitigation.accounts.roles import ADMINISTRATORS, SIGNED_IN
from mitigation.accounts.tables import UserFilter
from mitigation.accounts.viewsets import SignedInView, VisibleViewSet, save_through
from mitigation.core.api import NEEDS_SIGN_IN, form_data, gives_access, require_valid


@open_to(SIGNED_IN)
class MeView(SignedInView, generics.RetrieveAPIView[User]):
    """The caller's own account."""

    serializer_class = serializers.UserSerializer

    def get_object(self) -> User:
        return self.user


@open_to(ADMINISTRATORS)
class UserViewSet(VisibleViewSet):
    """Accounts. One is closed by setting `is_active` to false, and never deleted."""

    queryset = User.objects.prefetch_related("memberships__party")
    serializer_class = serializers.UserSerializer
    filterset_class = UserFilter

    @gives_access
    @extend_schema(request=serializers.UserInputSerializer, responses={201: serializers.NewUserSerializer})
    def create(self, request: Request) -> Response:
        user = save_through(UserForm, serializers.UserInputSerializer(data=request.data))
        created = serializers.NewUserSerializer({"user": user, "invitation": services.invite(user)})
        return Response(created.data, status.HTTP_201_CREATED)

    @extend_schema(request=serializers.UserChangeSerializer)
    def partial_update(self, request: Request, pk: str) -> Response:
        """A token may close an account. Any other change could give access, and needs a signed-in session."""
        if request.auth and request.data != {"is_active": False}:
            raise exceptions.PermissionDenied(NEEDS_SIGN_IN, "needs_sign_in")
        user = save_through(
            UserForm, serializers.UserChangeSerializer(self.get_object(), request.data, partial=True)
        )
        return Response(self.get_serializer(User.objects.get(pk=user.pk)).data)

    @gives_access
    @extend_schema(request=None, responses=serializers.InvitationSerializer)
    @action(detail=True, methods=["post"], url_path="password-link")
    def password_link(self, request: Request, pk: str) -> Response:
        return Response(serializers.InvitationSerializer(services.invite(self.get_object())).data)

    @gives_access
    @extend_schema(request=TwoFactorResetForm, responses={204: None})
    @action(detail=True, methods=["post"], url_path="reset-two-factor")
    def reset_two_factor(self, request: Request, pk: str) -> Response:
        """For someone else's lost device."""
        person, form = self.get_object(), TwoFactorResetForm(form_data(request))
        if person == self.user:
            raise exceptions.PermissionDenied(
                "Turn your own off under Your account, which asks you to sign in again."
            )
        require_valid(form)
        two_factor.reset(person, form.cleaned_data["reason"])
        return Response(status=status.HTTP_204_NO_CONTENT)

    @gives_access
    @extend_schema(request=None, responses={204: None})
    @action(detail=True, methods=["post"])
    def unlink(self, request: Request, pk: str) -> Response:
        """Forget the user's identity at the staff sign-in provider."""
        oidc.unlink(self.get_object())
        return Response(status=status.HTTP_204_NO_CONTENT)
