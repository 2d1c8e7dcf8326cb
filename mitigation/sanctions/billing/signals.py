from django.dispatch import Signal

# Sent inside the transaction, under the party's lock, with `assessment`, `note`, `is_cancelled` and `by`.
credited = Signal()
