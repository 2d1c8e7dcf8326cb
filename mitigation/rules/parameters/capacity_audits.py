from pydantic import BaseModel


class CapacityAuditParameters(BaseModel):
    pass
