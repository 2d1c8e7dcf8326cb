from django.dispatch import Signal

# Sent with `user`, inside the transaction, when everything that stands for that user must stop working for
# good. Whatever keeps such a credential, a calendar feed or an API token, revokes it.
access_ended = Signal()
