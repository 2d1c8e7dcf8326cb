"""What can happen to a case. Pages, API and tasks all go through `steps`."""
