"""Dated parameters, holiday calendars and calculators."""
