"""The height of a deck for all the seas of a site."""

from collections.abc import Callable, Mapping
from types import MappingProxyType

import numpy as np

from seastats._checks import fraction, size
from seastats.volterra import Series, TransferFunctions, hermite_model
from seastats.waves import ScatterDiagram, Spectrum, jonswap

_YEAR = 365.25 * 24 * 3600

#: The air gap (m) that each class society asks for above the design crest, as Nam's thesis cites
#: them: DNV GL (2017) at 1% a year; Lloyd's Register and ABS (2018) over the time in service.
CLASS_MARGINS: Mapping[str, float] = MappingProxyType(
    {"DNV GL": 1.5, "Lloyd's Register": 1.5, "ABS": 1.2}
)


def long_term_deck_height(
    transfer: TransferFunctions,
    seas: ScatterDiagram,
    probability: float = 0.01,
    years: float = 1.0,
    *,
    spectrum: Callable[[float, float], Spectrum] = jonswap,
) -> float:
    """The height (m) that the water reaches with a `probability` in some `years`.

    The rates of slamming of all the sea states are added, and slams are taken as independent. That
    errs on the safe side, since they bunch in storms. No margin is included.

    Parameters
    ----------
    transfer : TransferFunctions
        Of the relative elevation.
    seas : ScatterDiagram
        Of significant height and peak period. It must reach the rarest seas that matter.
    probability, years : float
        The default is 1% a year.
    spectrum : callable
        Makes the spectrum from a height and a period.

    Examples
    --------
    >>> seas = ScatterDiagram([4, 12], [14], [[999], [1]])
    >>> round(long_term_deck_height(TransferFunctions([0, 9], 1), seas), 1)
    15.0
    """
    from scipy import optimize

    allowed = -np.log1p(-fraction("probability", probability)) / (size("years", years) * _YEAR)
    models = []
    for height, period, share in seas.cells():
        series = Series(transfer, spectrum(height, period))
        models.append((share, hermite_model(series.moments, series.velocity_std)))

    def excess(level: float) -> float:
        reaching = ((share, model) for share, model in models if level < model.monotonic_range[1])
        return (
            sum(share * float(model.up_crossing_rate(level)) for share, model in reaching) - allowed
        )

    highest = max(float(model.level(min(model._turns[1], 12))) for _, model in models)
    return float(optimize.brentq(excess, 0, highest)) if excess(0) > 0 else 0.0
