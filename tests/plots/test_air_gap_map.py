"""What the map of the air gap shows for a mesh, and for a deck that is too low."""

from types import SimpleNamespace

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg

from seastats import InputError, io, plots
from seastats.hydro import Hull


def colour_at(figure, x, y):
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    column, row = figure.axes[0].transData.transform((x, y))
    return np.asarray(canvas.buffer_rgba())[-round(row), round(column), :3] / 255


def walls(corners):
    ends = zip(corners, np.roll(corners, -1, axis=0), strict=True)
    return [[(*start, 0), (*start, -5), (*end, -5), (*end, 0)] for start, end in ends]


def test_a_mesh_is_drawn_as_steel_round_its_moonpool():
    square = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])
    hull = Hull(mesh=walls(20 * square) + walls(8 * square[::-1]))
    deck = SimpleNamespace(platform=hull, heading_deg=0, points={"bow": (-21, 0)})
    figure = plots.air_gap_map((deck, {"bow": 1.0}))
    assert colour_at(figure, 14, 14) == pytest.approx([0.85] * 3, abs=0.01)
    assert colour_at(figure, 0, 0) == pytest.approx([1] * 3)


def test_one_negative_gap_is_red_under_its_star():
    deck = io.load_deck("tlp")
    figure = plots.air_gap_map((deck, dict.fromkeys(deck.points, 5.0) | {"P3": -0.2}))
    red, green, blue = colour_at(figure, *deck.points["P3"])
    assert red > 2 * max(green, blue)
    with pytest.raises(InputError, match="Unknown point 'bow'"):
        plots.air_gap_map((deck, {"bow": 1.0}))
