from mitigation.cases.forms.base import OnceForm, StepForm
from mitigation.cases.forms.casework import (
    AnswerMmuForm,
    AssignForm,
    CommentForm,
    QuestionForm,
    ReassignForm,
    ReplyForm,
    WithdrawForm,
)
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
    "AnswerMmuForm",
    "AskForDataForm",
    "AssignForm",
    "CommentForm",
    "DeterminationForm",
    "OnceForm",
    "PromiseForm",
    "QuestionForm",
    "ReassignForm",
    "RecommendForm",
    "ReplyForm",
    "RespondForm",
    "ReturnForm",
    "StepForm",
    "VersionForm",
    "WithdrawForm",
]
