from pydantic import BaseModel


class CapacityPriceParameters(BaseModel):
    pass
