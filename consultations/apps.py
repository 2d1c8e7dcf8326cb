from django.apps import AppConfig
from django.db.models.signals import post_save


class ConsultationsConfig(AppConfig):
    name = "consultations"

    def ready(self) -> None:
        from consultations.guarantee.services.revisions import (
            end_needless_period,
            join_open_consultation,
            move_drafts,
        )
        from consultations.guarantee.take_back.close_out import follow_register
        from consultations.guarantee.views import posting_panel
        from consultations.inquiry.views import finding_action
        from consultations.models import ConductInquiry, CostTakeBack, GuaranteeConsultation
        from mitigation.cases.corrections import rests_on
        from mitigation.screens.panels import FINDING_ACTIONS, POSTING_PANELS
        from mitigation.screens.signals import revision_posted

        revision_posted.connect(join_open_consultation)
        revision_posted.connect(end_needless_period)
        revision_posted.connect(move_drafts)
        post_save.connect(follow_register, self.get_model("CloseOut"))
        POSTING_PANELS.append(posting_panel)
        FINDING_ACTIONS.insert(0, finding_action)
        rests_on(GuaranteeConsultation, "results__posting__market_day")
        rests_on(CostTakeBack, "consultation__results__posting__market_day")
        rests_on(ConductInquiry, "finding__run__market_day")
