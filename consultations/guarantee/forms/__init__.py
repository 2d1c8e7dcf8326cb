from consultations.guarantee.forms.draft import DraftForm
from consultations.guarantee.forms.request import RequestForm

__all__ = ["DraftForm", "RequestForm"]
