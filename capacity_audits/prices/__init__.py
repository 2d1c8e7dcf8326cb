"""ICAP Spot Market Auction data, and the effect of withheld capacity on its prices (23.4.5.6.3)."""
