"""What every case type shares: workflow, deadlines, timeline, documents, MMU review, letters, notices."""
