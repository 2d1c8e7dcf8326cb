"""Our own layouts, each with its columns."""

from collections import defaultdict

from mitigation.market.reading.cells import Choice
from mitigation.market.registry import KEEPERS, own_layouts
from tests.manual.markdown import table

# Keys that are kept in another form than the one in which they are read.
READ_AS = {"party_id": "market_party"}


def blocks():
    yield table(
        ["Kind", "Holds", "Columns"],
        [
            [f"`{kind}`", f"{each.title}. {each.about}", _columns(each)]
            for kind, each in own_layouts().items()
        ],
    )
    kinds = defaultdict(list)
    for kind, layout in own_layouts().items():
        for column in (column for column in layout.columns if isinstance(column.cell, Choice)):
            kinds[f"`{column.heading}`", column.cell.form].append(f"`{kind}`")
    headings = [heading for heading, _ in kinds]
    yield table(
        ["Column", "Is one of"],
        [
            [heading if headings.count(heading) == 1 else f"{heading} in {', '.join(among)}", values]
            for (heading, values), among in sorted(kinds.items())
        ],
    )


def _columns(layout):
    key = {READ_AS.get(name, name) for name in KEEPERS[layout.kind].key}
    assert key <= {column.name for column in layout.columns}, (
        f"The key of {layout.kind} is not in its columns."
    )

    def shown(column):
        heading = f"**`{column.heading}`**" if column.name in key else f"`{column.heading}`"
        return f"[{heading}]" if column.optional else heading

    return ", ".join(map(shown, layout.columns))
