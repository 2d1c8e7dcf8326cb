"""What the consultations share."""
