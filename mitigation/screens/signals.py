from django.dispatch import Signal

# Sent with `posting`, inside the transaction that posts a revision and under its party's lock.
revision_posted = Signal()
