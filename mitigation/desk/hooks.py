from django.core import checks

from mitigation.accounts.signals import access_ended
from mitigation.desk.services import feeds
from mitigation.desk.serving.safety import check_settings

access_ended.connect(feeds.revoke)
checks.register(check_settings, checks.Tags.security, deploy=True)
