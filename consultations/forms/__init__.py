from consultations.forms.draft import DraftForm
from consultations.forms.request import RequestForm

__all__ = ["DraftForm", "RequestForm"]
