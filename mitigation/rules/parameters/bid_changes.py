from pydantic import BaseModel


class BidChangeParameters(BaseModel):
    pass
