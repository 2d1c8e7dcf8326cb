from django.db import models
from pydantic import BaseModel


class Finder(models.TextChoices):
    ISO = "iso", "The ISO"
    COMMISSION = "commission", "The Commission"


class Ground(models.TextChoices):
    NOT_INCURRED = "not_incurred", "Not incurred during the commitment"
    RECOVERED = "recovered", "Recovered from the ISO by other means"


class Taken(BaseModel):
    amount: int
    ground: Ground


class TakeBackTerms(BaseModel):
    found_by: Finder
    # The Commission's docket and order.
    order: str = ""
    # By the id of the CostClaim. Empty where the costs stand.
    taken: dict[int, Taken]
