"""The product with one more migration, as a later release would have."""
