from django.db.models.signals import post_save

from mitigation.cases.corrections import rests_on
from mitigation.sanctions.billing.signals import credited
from mitigation.sanctions.models.penalties import EarlierInstance, PenaltyCase
from mitigation.sanctions.penalties import flags, views
from mitigation.screens.panels import FINDING_ACTIONS

credited.connect(flags.on_credit)
post_save.connect(flags.on_withdrawal, EarlierInstance)
FINDING_ACTIONS.append(views.finding_action)
rests_on(PenaltyCase, "market_day")
