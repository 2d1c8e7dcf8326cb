"""What all of the API shares: tokens, idempotency keys, errors, filters and the schema."""
