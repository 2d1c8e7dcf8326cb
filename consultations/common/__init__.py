"""What the consultations of 23.3.3.1 share."""
