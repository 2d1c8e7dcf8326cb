"""Tokens by which a program acts for a user."""
