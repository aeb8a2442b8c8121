"""The one style of every figure."""

from base64 import b64encode
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from typing import Any

from matplotlib import style
from matplotlib.figure import Figure

# From the Okabe-Ito palette for colour-blind readers. Lines and markers differ in shape too.
BLUE, ORANGE, GREEN, PURPLE, SKY = "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#56B4E9"
INK, GREY = "#222222", "#777777"
LINES = ((BLUE, "-"), (ORANGE, "--"), (GREEN, "-."), (PURPLE, ":"))

_SETTINGS = {
    "figure.constrained_layout.h_pad": 0.08,
    "font.size": 10,
    "axes.titlesize": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "#E6E6E6",
    "legend.fontsize": 9,
    "legend.frameon": False,
    "lines.markersize": 4.5,
}


class _Chart(Figure):
    """A figure that a notebook can show without pyplot, with its description as the alt text."""

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        image = BytesIO()
        with style.context(["default", _SETTINGS]):
            # Without the version of Matplotlib in it, the same picture has the same bytes.
            self.savefig(image, format="png", dpi=130, metadata={"Software": None})
        return {
            "image/png": b64encode(image.getvalue()).decode(),
            "text/plain": str(self.get_label()),
        }


@contextmanager
def chart(description: str, height: float = 3.8) -> Iterator[Figure]:
    """A figure as wide as the page, with the style in force while it is drawn."""
    with style.context(["default", _SETTINGS]):
        figure = _Chart(figsize=(7.4, height), layout="constrained")
        figure.set_label(description)
        yield figure
