from django.apps import AppConfig


class ConsultationsConfig(AppConfig):
    name = "consultations"

    def ready(self) -> None:
        from consultations.guarantee.services.revisions import (
            end_needless_period,
            join_open_consultation,
            move_drafts,
        )
        from consultations.guarantee.views import posting_panel
        from mitigation.screens.panels import POSTING_PANELS
        from mitigation.screens.signals import revision_posted

        revision_posted.connect(join_open_consultation)
        revision_posted.connect(end_needless_period)
        revision_posted.connect(move_drafts)
        POSTING_PANELS.append(posting_panel)
