from django.db.models.signals import post_save

from consultations.guarantee import views
from consultations.guarantee.services import revisions
from consultations.guarantee.take_back import close_out
from consultations.models import CloseOut, CostTakeBack, GuaranteeConsultation
from mitigation.cases.corrections import rests_on
from mitigation.screens.panels import POSTING_PANELS
from mitigation.screens.signals import revision_posted

revision_posted.connect(revisions.join_open_consultation)
revision_posted.connect(revisions.end_needless_period)
revision_posted.connect(revisions.move_drafts)
post_save.connect(close_out.follow_register, CloseOut)
POSTING_PANELS.append(views.posting_panel)
rests_on(GuaranteeConsultation, "results__posting__market_day")
rests_on(CostTakeBack, "consultation__results__posting__market_day")
