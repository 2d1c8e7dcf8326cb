from mitigation.cases.forms.base import OnceForm, StepForm
from mitigation.cases.forms.casework import AssignForm, CommentForm, WithdrawForm
from mitigation.cases.forms.data import AnswerForm, AskForDataForm, PromiseForm
from mitigation.cases.forms.review import (
    DeterminationForm,
    RecommendForm,
    RespondForm,
    ReturnForm,
    VersionForm,
)

__all__ = [
    "AnswerForm",
    "AskForDataForm",
    "AssignForm",
    "CommentForm",
    "DeterminationForm",
    "OnceForm",
    "PromiseForm",
    "RecommendForm",
    "RespondForm",
    "ReturnForm",
    "StepForm",
    "VersionForm",
    "WithdrawForm",
]
