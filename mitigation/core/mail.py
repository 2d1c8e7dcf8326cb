"""What sending an e-mail can fail with."""

# The mail server's faults, and an address that passed the form but cannot be written into a header.
MAIL_ERRORS = (OSError, ValueError)
