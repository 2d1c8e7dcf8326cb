"""How much one import may hold. A year of NYISO's bids and prices is about 5 GB in 2,000 files."""

GB = 1024**3

FILES = 20_000
FILE_BYTES = 4 * GB
TOTAL_BYTES = 20 * GB
ZIP_DEPTH = 4
# With folders and clutter: macOS adds an entry for each file.
ZIP_ENTRIES = 5 * FILES
ZIP_DIRECTORY_BYTES = 8 * 1024**2
NESTED_BYTES_IN_MEMORY = 64 * 1024**2
ROWS = 20_000_000
LINE_CHARACTERS = 100_000
TITLE_ROWS = 50

# A sheet is read whole, as the rectangle that its cells span.
WORKBOOK_BYTES = 1 * GB
WORKBOOK_CELLS = 20_000_000
WORKBOOK_INDEX_BYTES = 20 * 1024**2

UPLOAD_BYTES = 1 * GB
UPLOAD_FILES = 100


def gigabytes(size: int) -> str:
    return f"{size / GB:g} GB"
