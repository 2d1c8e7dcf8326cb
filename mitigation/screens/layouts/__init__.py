"""The layouts that only the screens read."""
