"""Which page holds which generated part. What is outside the marks is written by hand."""

from pathlib import Path

from tests.manual import layouts, values, workflows

DOCS = Path(__file__).parents[2] / "docs"
BEGIN, END = (
    "<!-- Written by scripts/docs, down to the next mark. -->",
    "<!-- End of what scripts/docs writes. -->",
)
PARTS = {"workflows.md": workflows.blocks, "layouts.md": layouts.blocks, "readings.md": values.blocks}


def fresh_pages():
    return {DOCS / name: _filled((DOCS / name).read_text(), blocks()) for name, blocks in PARTS.items()}


def _filled(text, blocks):
    return "\n\n".join([text[: text.index(BEGIN)] + BEGIN, *blocks, text[text.index(END) :]])
