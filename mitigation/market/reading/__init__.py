"""The one way in for tabular files: sources, then grids of text, then typed rows with their line numbers."""
