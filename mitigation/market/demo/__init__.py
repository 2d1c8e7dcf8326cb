"""A fictional market, written as the files that an analyst would import."""
