"""The command ``seastats hull``."""

from pathlib import Path

from seastats.cli._options import Parser
from seastats.cli._output import reporting_warnings, say

PURPOSE = "solve the wave diffraction of a platform, for its RAOs and QTFs"

_SOLVER_OPTIONS = ("heading_deg", "deck", "panels", "lowest", "highest", "step")
_MOST_POINTS_LISTED = 8


def main(parser: Parser, arguments: list[str]) -> None:
    _add_arguments(parser)
    options = parser.parse_args(arguments)
    out = options.out.expanduser()
    # An option that is left out keeps the solver's own default.
    given = {
        name: value
        for name, value in vars(options).items()
        if name in _SOLVER_OPTIONS and value is not None
    }

    from seastats.io.hull_checkpoints import solve_to_file

    with reporting_warnings(at_once=True):
        points = solve_to_file(options.file, out, say, **given)
    if len(points) > _MOST_POINTS_LISTED:
        points = [*points[: _MOST_POINTS_LISTED - 1], "…", points[-1]]
    print(f"The solution is at {out}. Give it to the chapter deck-slamming as transfer_file.")
    print(f"Give one of its points as point: {', '.join(points)}.")


def _add_arguments(parser: Parser) -> None:
    parser.add_argument(
        "file", metavar="PLATFORM.toml", help="the platform's dimensions or mesh, mass and moorings"
    )
    parser.add_argument(
        "--out", required=True, type=Path, metavar="FILE.nc", help="new file for the solution"
    )
    parser.add_argument(
        "--heading",
        dest="heading_deg",
        type=float,
        metavar="DEG",
        help="direction in which the waves travel, in degrees from +x towards +y (default: 0)",
    )
    parser.add_argument(
        "--deck", action="store_true", help="add points for a map of the air gap under the deck"
    )
    parser.add_argument(
        "--panels",
        type=int,
        metavar="N",
        help="number of panels around a column, with which all other panels scale (default: 36)",
    )
    parser.add_argument(
        "--lowest", type=float, metavar="W", help="lowest wave frequency in rad/s (default: 0.2)"
    )
    parser.add_argument(
        "--highest", type=float, metavar="W", help="highest wave frequency in rad/s (default: 1.25)"
    )
    parser.add_argument(
        "--step", type=float, metavar="W", help="frequency step in rad/s (default: 0.025)"
    )
