"""The pages for importing data, and for seeing what is held."""
