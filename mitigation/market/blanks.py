"""Templates of our layouts. They have no example row, which could be imported by mistake."""

from io import BytesIO

from mitigation.core import sheets
from mitigation.market.reading.cells import Text
from mitigation.market.reading.layout import Layout


def as_csv(layout: Layout) -> bytes:
    return (",".join(column.heading for column in layout.columns) + "\r\n").encode()


def as_xlsx(layout: Layout) -> bytes:
    content = BytesIO()
    with sheets.workbook(content) as workbook:
        sheet = workbook.add_worksheet(layout.title[:31])
        bold, text = workbook.add_format({"bold": True}), workbook.add_format({"num_format": "@"})
        for position, column in enumerate(layout.columns):
            # Left as General, a column of ids would lose its leading zeros.
            width = max(len(column.heading), len(column.example)) + 3
            sheet.set_column(position, position, width, text if isinstance(column.cell, Text) else None)
            sheet.write_string(0, position, column.heading, bold)
            note = f"{'Optional. ' if column.optional else ''}{column.help}\nExample: {column.example}"
            sheet.write_comment(0, position, note, {"x_scale": 2})
        sheet.freeze_panes(1, 0)
    return content.getvalue()


FORMATS = {"csv": as_csv, "xlsx": as_xlsx}
