"""The Load Bid Measure: a premium on load that a Load Serving Entity leaves to real time (23.4.4)."""
