"""Invoices, credit notes, payments and refunds, kept as permanent entries."""
