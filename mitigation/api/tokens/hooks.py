from mitigation.accounts.signals import access_ended
from mitigation.api.tokens.services import revoke_all

access_ended.connect(revoke_all)
