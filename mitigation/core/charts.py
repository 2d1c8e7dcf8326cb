"""Charts as SVG, in one style. Lines differ in pattern as well as colour."""

import threading
from base64 import b64encode
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from io import BytesIO
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from matplotlib.axes import Axes

BLUE, GREEN, RED, GREY, RED_TINT = "#1d5fa8", "#176439", "#a3231b", "#53606f", "#f8d9d6"

_STYLE: Any = {
    "font.size": 9,
    "text.parse_math": False,
    "axes.edgecolor": "#b6bfc9",
    "axes.labelcolor": GREY,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.grid.axis": "y",
    "axes.axisbelow": True,
    "grid.color": "#e9edf1",
    "xtick.color": GREY,
    "ytick.color": GREY,
    "legend.frameon": False,
}
# Matplotlib's style is global, and the web server has several threads.
_drawing = threading.Lock()


@dataclass
class Chart:
    description: str
    data_url: str = ""


@contextmanager
def drawing(chart: Chart, x_label: str, y_label: str, *, plain: bool = False) -> Iterator["Axes"]:
    """Yields axes to draw on, then puts the picture in the chart.

    A `plain` chart has only short labels. Its margins need not be measured, which takes half the time.
    """
    # Imported here because it takes half a second, which commands should not pay.
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    with _drawing, rc_context(_STYLE):
        figure = Figure(figsize=(9, 3.2), layout=None if plain else "constrained")
        if plain:
            figure.subplots_adjust(left=0.085, right=0.98, bottom=0.14, top=0.88)
        axes = figure.add_subplot(xlabel=x_label, ylabel=y_label)
        yield axes
        figure.legend(loc="outside upper left", ncols=5)
        picture = BytesIO()
        figure.savefig(picture, format="svg", metadata={"Date": None})
    chart.data_url = "data:image/svg+xml;base64," + b64encode(picture.getvalue()).decode()
