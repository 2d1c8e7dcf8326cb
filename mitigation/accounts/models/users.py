from functools import cached_property
from typing import Any, ClassVar, Self

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.utils.crypto import salted_hmac
from simple_history.models import HistoricalRecords

from mitigation.accounts.models.parties import MarketParty
from mitigation.accounts.roles import ISO, Role
from mitigation.accounts.visibility import VisibleQuerySet


class UserQuerySet(VisibleQuerySet["User"]):
    def for_administrator(self) -> Self:
        return self.all()


class UserManager(BaseUserManager["User"]):
    def get_queryset(self) -> UserQuerySet:
        return UserQuerySet(self.model, using=self._db)

    def visible_to(self, user: "User") -> UserQuerySet:
        return self.get_queryset().visible_to(user)

    def administrators(self) -> UserQuerySet:
        return self.get_queryset().filter(role=Role.ADMINISTRATOR, is_active=True)

    def create_user(self, email: str, password: str | None = None, **fields: Any) -> "User":
        user = self.model(email=email.lower(), **fields)
        user.set_password(password)
        user.save()
        return user


class User(AbstractBaseUser):
    email = models.EmailField("e-mail address", unique=True)
    name = models.CharField(max_length=200)
    role = models.CharField(max_length=20, choices=Role)
    is_active = models.BooleanField("may sign in", default=True)
    parties = models.ManyToManyField(MarketParty, through="Membership", related_name="users", blank=True)
    # Raising one voids every session, or every password link, made before.
    session_serial = models.PositiveIntegerField(default=0, editable=False)
    link_serial = models.PositiveIntegerField(default=0, editable=False)

    SERIALS = ["session_serial", "link_serial"]
    # During a save, the row as it was.
    as_stored: "User | None" = None

    history = HistoricalRecords(excluded_fields=["password", "last_login", *SERIALS])
    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = "email"
    EMAIL_FIELD = "email"
    REQUIRED_FIELDS = ["name"]

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name

    def _get_session_auth_hash(self, secret: str | None = None) -> str:
        signed = f"{self.password}|{self.session_serial}"
        return salted_hmac("accounts.session", signed, secret=secret, algorithm="sha256").hexdigest()

    @cached_property
    def party_ids(self) -> list[int]:
        return list(self.memberships.values_list("party_id", flat=True))

    @property
    def is_iso(self) -> bool:
        return self.role in ISO

    @property
    def is_party(self) -> bool:
        return self.role == Role.PARTY

    @property
    def acts_for_one_party(self) -> bool:
        return self.is_party and len(self.party_ids) == 1

    def may_read(self, party_id: int | None) -> bool:
        """False only for another Market Party's user. The role is for the route to check."""
        return not self.is_party or party_id in self.party_ids

    def administers(self, party: MarketParty) -> bool:
        return self.memberships.administrators().filter(party=party).exists()
