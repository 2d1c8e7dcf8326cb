"""Amounts and dates as people write them. Files and forms are both read by these."""
