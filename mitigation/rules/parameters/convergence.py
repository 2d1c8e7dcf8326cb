from pydantic import BaseModel


class ConvergenceParameters(BaseModel):
    pass
