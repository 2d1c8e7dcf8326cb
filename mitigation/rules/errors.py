class Refusal(Exception):
    """Something cannot be done, for a reason that the message gives in the user's words."""
