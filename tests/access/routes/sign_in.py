from mitigation.accounts.models import User
from tests.access.walk import ADMINISTRATOR, ANYONE, SIGNED_IN, SUPERVISOR, Route, each, given

ROUTES = {
    "mfa_authenticate": Route(ANYONE),
    "mfa_index": Route(SIGNED_IN),
    "mfa_activate_totp": Route(SIGNED_IN),
    "mfa_deactivate_totp": Route(SIGNED_IN),
    "mfa_view_recovery_codes": Route(SIGNED_IN, may_refuse=True),
    "mfa_generate_recovery_codes": Route(SIGNED_IN),
    "oidc_start": Route(ANYONE),
    "oidc_callback": Route(ANYONE, may_refuse=True),
    "accounts:session": Route(ANYONE),
    "accounts:sign_out_elsewhere": Route(SIGNED_IN),
    "accounts:access_log": Route(ADMINISTRATOR | SUPERVISOR),
    "accounts:security": Route(ADMINISTRATOR),
    "accounts:lift_lockout": Route(ADMINISTRATOR, given(1)),
    "accounts:reset_two_factor": Route(ADMINISTRATOR, each(User)),
    "accounts:unlink_user": Route(ADMINISTRATOR, each(User)),
}
