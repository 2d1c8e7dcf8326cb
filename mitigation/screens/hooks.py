from typing import Any

from django.db.models.signals import post_save
from django.dispatch import receiver

from mitigation.accounts.models import MarketParty
from mitigation.cases.corrections import rests_on
from mitigation.market.effects import FINDERS, FURTHER_CAUSES
from mitigation.screens import effects
from mitigation.screens.default_bids import views as default_bids
from mitigation.screens.models import Section205Case
from mitigation.screens.panels import FINDING_ACTIONS
from mitigation.screens.section_205 import views as section_205
from mitigation.screens.services import late_notices
from mitigation.screens.services.trials import DailyScreen
from mitigation.tariff.effects import SCREENS

FINDERS.extend([effects.screens_and_postings, effects.default_bids])
FURTHER_CAUSES.append(effects.through_area_thresholds)
rests_on(Section205Case, "finding__run__market_day")
FINDING_ACTIONS.extend([section_205.finding_action, default_bids.finding_action])
SCREENS.append(DailyScreen())


@receiver(post_save, sender=MarketParty)
def party_saved(instance: MarketParty, created: bool, raw: bool, **_: Any) -> None:
    if instance.notice_email and not (created or raw):
        late_notices.send(instance)
