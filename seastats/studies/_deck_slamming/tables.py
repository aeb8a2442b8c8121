"""The thesis's tables beside ours."""

from collections.abc import Sequence

from seastats.slamming import Slamming, slamming_in
from seastats.studies._claim import published_claims
from seastats.studies._deck_slamming import hulls, inputs, moments
from seastats.studies._deck_slamming.experiments import (
    INFERRED_COMPONENTS,
    MANY_COMPONENTS,
    Experiments,
)
from seastats.studies._definition import Columns
from seastats.volterra import Series

MOMENT_HEADINGS = ("Mean (m)", "Standard deviation (m)", "Skewness", "Kurtosis")
DESIGN_PROBABILITY = 0.01


def _columns(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> Columns:
    return dict(zip(headings, zip(*rows, strict=True), strict=True))


def sampled_kurtosis(experiments: Experiments) -> Columns:
    """Tabulate the kurtosis of Table 3.2 beside the range that nine hours of record give."""
    claims = published_claims("deck-slamming")
    analytical = [experiments.printed_moments[name].kurtosis for name in inputs.PLATFORMS]
    printed = [claims[f"printed-sampled-{name}"].printed[3] for name in inputs.PLATFORMS]
    rows = [
        ["Table 3.2, analytical", *(f"{each:.2f}" for each in analytical)],
        ["Table 3.2, sampled from nine hours", *(f"{each:.2f}" for each in printed)],
    ]
    seas = {
        "Nine hours of a Gaussian sea": experiments.gaussian_records,
        f"Nine hours of {MANY_COMPONENTS} fixed amplitudes": experiments.many_wave_records,
        f"Nine hours of {INFERRED_COMPONENTS} fixed amplitudes": experiments.few_wave_records,
    }
    for label, sampled in seas.items():
        row = [label]
        for name in inputs.PLATFORMS:
            lower, upper = sampled[name].limits()
            row.append(f"{sampled[name].median[3]:.2f} ({lower[3]:.2f} to {upper[3]:.2f})")
        rows.append(row)
    return _columns(["Kurtosis at P4", "TLP", "Semi-submersible"], rows)


def velocity_kurtosis(experiments: Experiments) -> Columns:
    """Tabulate the surviving row of Table 3.4, as we read it, beside our model's values."""
    model = experiments.printed_slams["tlp"].model
    ours = [moments.velocity_kurtosis(model, level) for level in inputs.VELOCITY_LEVELS]
    return {
        "Kurtosis of the velocity": [f"Above {level:g} m" for level in inputs.VELOCITY_LEVELS],
        "Table 3.4, read as simulated": [f"{each:.2f}" for each in inputs.TABLE_3_4_KURTOSIS[:2]],
        "Table 3.4, read as the model": [f"{each:.2f}" for each in inputs.TABLE_3_4_KURTOSIS[2:]],
        "Our model, from Table 3.2": [f"{each:.3f}" for each in ours],
    }


def sensitivity(experiments: Experiments) -> Columns:
    """Tabulate how far each change of our method or our assumptions moves the moments at P4."""
    tlp = hulls.moment_changes("tlp", hulls.ALL_CHANGES)
    semi = hulls.moment_changes("semi", hulls.ALL_CHANGES)
    rows = []
    for label, on_tlp, on_semi in zip(hulls.ALL_CHANGES, tlp, semi, strict=True):
        pairs = zip(on_tlp, on_semi, strict=True)
        rows.append([label, *(f"{first:+z.2f} / {second:+z.2f}" for first, second in pairs)])
    return _columns(["Change (TLP / semi-submersible)", *MOMENT_HEADINGS], rows)


def _moments_row(label: str, slams: Slamming) -> list[str]:
    cells = [f"{each:z.2f}" for each in moments.moments_of(slams.model)]
    return [label, *cells, f"{slams.deck_height(DESIGN_PROBABILITY):.1f}"]


def moments_at_p4(experiments: Experiments) -> Columns:
    """Tabulate the analytical moments of Table 3.2 beside ours, under several theories."""
    rows = []
    for name, platform in inputs.PLATFORMS.items():
        solution = hulls.stored_solution(name)
        theories = {
            "linear": solution.relative_elevation("P4", second_order="none"),
            "Stokes approximation": solution.relative_elevation("P4", second_order="stokes"),
            "full second order": solution.relative_elevation("P4"),
            "the point surges with the hull": solution.relative_elevation("P4", follow=True),
            "hull held fixed": solution.relative_elevation("P4", motion="none"),
        }
        label = platform[0].upper() + platform[1:]
        for theory, transfer in theories.items():
            slams = slamming_in(Series(transfer, inputs.STORM))
            rows.append(_moments_row(f"{label}, {theory}", slams))
        rows.append(_moments_row(f"{label}, Table 3.2", experiments.printed_slams[name]))
    deck_heading = f"Deck height for {DESIGN_PROBABILITY:.0%} (m)"
    return _columns(["At P4", *MOMENT_HEADINGS, deck_heading], rows)
