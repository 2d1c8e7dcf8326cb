"""What every app builds on: stored files, permanent records, forms, lists and charts."""
