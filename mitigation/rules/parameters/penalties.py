from pydantic import BaseModel


class PenaltyParameters(BaseModel):
    pass
