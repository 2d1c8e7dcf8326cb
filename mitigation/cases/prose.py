"""Text in blocks, written once and shown both on the case page and in the letter.

Blocks are plain JSON, so users' words reach the page and the PDF as text, never as markup.
"""

from collections.abc import Iterable, Sequence
from typing import Any

Block = dict[str, Any]


def heading(text: str) -> Block:
    return {"kind": "heading", "text": text}


def paragraph(text: str) -> Block:
    return {"kind": "paragraph", "text": text}


def bullets(items: Iterable[str]) -> Block:
    return {"kind": "bullets", "items": list(items)}


def table(
    headers: Sequence[str], rows: Iterable[Sequence[str]], *, text_columns: int = 1, has_total: bool = False
) -> Block:
    """The columns after the first `text_columns` hold figures. A letter sets a total, the last row, in bold."""
    return {
        "kind": "table",
        "headers": list(headers),
        "rows": list(map(list, rows)),
        "text_columns": text_columns,
        "has_total": has_total,
    }


def as_text(blocks: Iterable[Block]) -> str:
    lines = []
    for block in blocks:
        if block["kind"] == "table":
            lines += [" | ".join(row) for row in (block["headers"], *block["rows"])]
        else:
            lines += block["items"] if block["kind"] == "bullets" else [block["text"]]
    return "\n".join(lines)
