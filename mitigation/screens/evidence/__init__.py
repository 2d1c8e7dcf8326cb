"""The figures behind a finding or a posting, arranged so that a person can check them."""
