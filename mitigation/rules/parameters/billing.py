from pydantic import BaseModel


class BillingParameters(BaseModel):
    pass
