from dataclasses import dataclass


@dataclass
class Style:
    """How one file writes what can be written in two ways, as far as its own values show."""

    # Empty for a workbook.
    separator: str = ","
    # NYISO writes the month first, and saving a file again does not change the order.
    is_published: bool = False
    decimal_point: bool = False
    decimal_comma: bool = False
    month_first: bool = False
    day_first: bool = False
    # A spreadsheet with the other order of day and month has turned some of the dates round.
    is_swapped: bool = False
    # The (year, month, day) in the file's name.
    named_date: tuple[int, ...] = ()
