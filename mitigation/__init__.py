"""Mitigation Desk: market power mitigation under Attachment H of the NYISO Services Tariff."""
