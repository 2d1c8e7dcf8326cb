from consultations.inquiry import views
from consultations.models import ConductInquiry
from mitigation.cases.corrections import rests_on
from mitigation.screens.panels import FINDING_ACTIONS

FINDING_ACTIONS.append(views.finding_action)
rests_on(ConductInquiry, "finding__run__market_day")
