from django.db import models


class Role(models.TextChoices):
    ANALYST = "analyst", "ISO analyst"
    SUPERVISOR = "supervisor", "ISO supervisor"
    ADMINISTRATOR = "administrator", "Administrator"
    MMU = "mmu", "MMU reviewer"
    PARTY = "party", "Market Party user"


Roles = frozenset[str]

SUPERVISORS: Roles = frozenset({Role.SUPERVISOR})
ADMINISTRATORS: Roles = frozenset({Role.ADMINISTRATOR})
MMU: Roles = frozenset({Role.MMU})
PARTIES: Roles = frozenset({Role.PARTY})
ISO: Roles = frozenset({Role.ANALYST, Role.SUPERVISOR})
ISO_AND_MMU = ISO | MMU
CASE_PARTICIPANTS = ISO | MMU | PARTIES
KEEP_AFFILIATIONS = ISO | ADMINISTRATORS
STAFF = ISO_AND_MMU | ADMINISTRATORS
SIGNED_IN: Roles = frozenset(Role)

SIGNED_OUT = "signed_out"
PUBLIC = SIGNED_IN | {SIGNED_OUT}
