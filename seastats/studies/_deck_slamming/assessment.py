"""The thesis's main conclusions, the causes of disagreement, and the readings that we tried."""

from seastats._verdicts import CORRECTED, NOT_REPRODUCED, REPRODUCED
from seastats.studies._claim import published_claims
from seastats.studies._deck_slamming import inputs
from seastats.studies._deck_slamming.checks_printed import (
    sampled_evidence,
    velocity_kurtosis_evidence,
)
from seastats.studies._deck_slamming.experiments import (
    FIXED_QTFS,
    HELD_FIXED,
    INFERRED_COMPONENTS,
    MANY_COMPONENTS,
    WATERLINE,
    Experiments,
)
from seastats.studies._deck_slamming.findings import FINDINGS
from seastats.studies._deck_slamming.hulls import Hulls
from seastats.studies._deck_slamming.other_runs import readings_of_the_run
from seastats.studies._deck_slamming.records import SampledMoments
from seastats.studies._deck_slamming.wording import listing
from seastats.studies._definition import Cause, Conclusion, Reading

CONCLUSIONS = [
    Conclusion(
        statement="The water under a deck is not Gaussian, and a model fitted to its first four "
        "moments (the Hermite model) predicts its crests and their velocities.",
        assessment="This stands. The model follows simulated crests closely where linear theory "
        "falls short. As the thesis warns, it overestimates the velocity at impact, and so the "
        "pressure. We find this overestimate in front of the rear column, and it does not hold at "
        "every point: at the centre of our tension leg platform the model's pressure is too low.",
        today="Use the model to screen sea states and deck heights. Confirm the chosen design by "
        "model tests or computational fluid dynamics, since second-order theory has no breaking "
        "waves or run-up jets.",
        rests_on={
            "model-crests": REPRODUCED,
            "model-dependence": REPRODUCED,
            "model-velocity": REPRODUCED,
        },
    ),
    Conclusion(
        statement="Second-order effects raise the impact pressure. A higher deck is hit less often "
        "but harder, so the largest pressure in a storm peaks at a deck height of about 13 m.",
        assessment="This stands, and follows from the moments that the thesis prints. The height "
        "of the peak belongs to its two platforms and its storm.",
        today="Do not assume that raising a deck lowers the local design pressure. Compute both "
        "the probability of a slam and its pressure, to second order, at each height considered.",
        rests_on={
            "printed-harder": REPRODUCED,
            "printed-peak": REPRODUCED,
            "pressure-peak": REPRODUCED,
            "pressure-second-order": REPRODUCED,
        },
    ),
    Conclusion(
        statement="Slams are likeliest just in front of a rear column, because waves at the sums "
        "of the sea's frequencies grow towards the rear of the platform.",
        assessment="We can confirm this only in part, because we had to assume much of each hull. "
        "On ours the rear is worse than the front, and the sum frequencies make most of the "
        "second-order increase. But on our semi-submersible the worst point is over the rear "
        "pontoon. That does not show the thesis to be wrong.",
        today="Run a second-order diffraction analysis of your own hull, and check many points "
        "under the deck. Do not carry the worst point over from another platform.",
        rests_on={
            "where-rear": CORRECTED,
            "where-sum": REPRODUCED,
            "where-worst": NOT_REPRODUCED,
            "where-second-order": NOT_REPRODUCED,
        },
    ),
    Conclusion(
        statement="The motion of a tension leg platform hardly affects slamming. That of a "
        "semi-submersible lowers the risk at wave frequencies, while its slow motion raises the "
        "risk at the front.",
        assessment="The first two parts hold on our hulls, if motion means the rise and fall of "
        "the deck alone. Our slow motion does the reverse of the third part: it lowers the risk "
        "at the front and raises it at the rear. The likeliest cause is that we had to assume "
        "the moorings and the masses.",
        today="Include the slow pitch and the mean trim, with the real moorings. Do not treat a "
        "tension leg platform as fixed, since its surge changes the waves between the columns.",
        rests_on={
            "motion-tlp": CORRECTED,
            "motion-linear": CORRECTED,
            "motion-slow": NOT_REPRODUCED,
        },
    ),
]

CAUSES = {
    "assumed-qtfs": Cause(
        "Our second-order transfer functions are not the thesis's",
        "The thesis does not publish its quadratic transfer functions (QTFs), so we computed our "
        "own. We had to assume the column spacing, the pontoons and the distribution of mass, and "
        "to piece Table 3.1 together from a damaged copy. The skewness at P4 is a small difference "
        "of large terms. We varied our assumptions, and tried what the thesis's run could have "
        "left out or truncated, but no single change reproduces the moments of both platforms.",
        ours=True,
    ),
    "assumed-moorings": Cause(
        "We assumed the semi-submersible's moorings and centre of gravity",
        "The drift force acts against the moorings and trims the hull. With our moorings at the "
        "keel it lifts the front of the deck, where the thesis finds that the slow motion brings "
        "deck and water closer. The thesis gives neither the fairleads nor the centre of gravity.",
        ours=True,
    ),
    "assumed-tendons": Cause(
        "We assumed the stiffness of the TLP's tendons",
        "The thesis gives no axial stiffness. Our tendons stretch enough for the deck to follow "
        "about a tenth of a long wave, which is just outside our reading of its words.",
        ours=True,
    ),
    "printed-numbers": Cause(
        "The result does not follow from the thesis's own numbers",
        "These checks use only what the thesis prints, and neither of our hulls.",
    ),
}

MARGINAL: dict[str, str] = {}


def _readings_of_table_3_4(experiments: Experiments) -> list[Reading]:
    row = inputs.TABLE_3_4_KURTOSIS
    grouped = velocity_kurtosis_evidence(experiments, row[2:], "last two numbers")
    alternating = velocity_kurtosis_evidence(experiments, row[1::2], "second and fourth numbers")
    return [
        Reading(
            "Table 3.4, whose header our copy has lost, gives both simulated values and then both "
            "values of the model.",
            "The text says that the kurtosis falls with the level in both, which is true in either "
            "order. Only the agreement itself speaks for this one.",
            agreeing=grouped.holds,
            compared=1,
            adopted=True,
        ),
        Reading(
            "Table 3.4 alternates between simulated values and those of the model.",
            "Table 3.2, whose header survives, is laid out in this way.",
            agreeing=alternating.holds,
            compared=1,
        ),
    ]


def _reading_of_the_record(
    description: str, evidence: str, sampled: dict[str, SampledMoments], *, adopted: bool = False
) -> Reading:
    claims = published_claims("deck-slamming")
    agreeing = sum(
        sampled_evidence(claims[f"printed-sampled-{name}"], sampled[name]).holds
        for name in inputs.PLATFORMS
    )
    semi = sampled["semi"].median
    typical = (
        f"On the semi-submersible it typically gives a skewness of {semi[2]:.2f} and a kurtosis of "
        f"{semi[3]:.1f}, where the thesis samples "
        f"{listing(claims['printed-sampled-semi'].printed[2:], '.2f')}."
    )
    return Reading(description, f"{evidence} {typical}", agreeing, len(sampled), adopted)


def _readings_of_table_3_2(experiments: Experiments) -> list[Reading]:
    return [
        _reading_of_the_record(
            f"The nine hours of Table 3.2 are a sum of {INFERRED_COMPONENTS} waves with fixed "
            "amplitudes, which does not repeat.",
            "Equation 2.6 is a sum over discrete frequencies, and all eight sampled moments are "
            "below the analytical ones. This reading narrows the ranges of the moments, so it does "
            "not agree merely by widening them.",
            experiments.few_wave_records,
            adopted=True,
        ),
        _reading_of_the_record(
            f"The nine hours are a sum of {MANY_COMPONENTS} waves with fixed amplitudes.",
            "The thesis gives no number of waves.",
            experiments.many_wave_records,
        ),
        _reading_of_the_record(
            "The nine hours are of a Gaussian sea, with random amplitudes.",
            "The thesis's theory assumes such a sea.",
            experiments.gaussian_records,
        ),
        _reading_of_the_record(
            "The sea is Gaussian, and the analytical moments of Table 3.2 are those of the model "
            "after the approximate fit of equation 2.26.",
            "That fit raises the kurtosis a little, so the series itself would have a lower one.",
            experiments.records_before_yang,
        ),
    ]


def _reading_of_the_hulls(
    description: str, evidence: str, hulls: Hulls, *, adopted: bool = False
) -> Reading:
    claims = published_claims("deck-slamming")
    agreeing = sum(finding(claims[name], hulls).holds for name, finding in FINDINGS.items())
    return Reading(description, evidence, agreeing, len(FINDINGS), adopted)


def _readings_of_the_hulls(experiments: Experiments) -> list[Reading]:
    others = experiments.other_hulls
    fixed_skewness = others[FIXED_QTFS]["tlp"].slams("P4").model.skewness
    our_skewness = experiments.hulls["tlp"].slams("P4").model.skewness
    waterline_mean = others[WATERLINE]["semi"].slams("P4").model.mean
    keel_mean = experiments.hulls["semi"].slams("P4").model.mean
    return [
        _reading_of_the_hulls(
            "The water is that beside the moving hull, which is moored at the keel. A motion is "
            "left out by dropping its term from equation 2.8.",
            "Section 3.1.2 takes the elevation and the motions from one analysis, and Fig. 4.5 "
            "adds the motion term by term. None of our assumptions was chosen to match a result.",
            experiments.hulls,
            adopted=True,
        ),
        _reading_of_the_hulls(
            'In Figs. 4.4, 4.5 and 4.12, "without motion" means a hull that is held fixed.',
            "The captions allow it, but the thesis describes no analysis of a fixed hull.",
            others[HELD_FIXED],
        ),
        _reading_of_the_hulls(
            "The quadratic transfer functions of the water are those of a hull that is held fixed.",
            f"The TLP's skewness at P4 rises from {our_skewness:.2f} to {fixed_skewness:.2f}, "
            f"towards the printed {inputs.TABLE_3_2['tlp'].skewness}. But nothing in the text "
            "suggests it, and it is inconsistent with a hull that moves.",
            others[FIXED_QTFS],
        ),
        _reading_of_the_hulls(
            "The semi-submersible is moored at the waterline.",
            f"Its mean at P4 falls from {keel_mean:.2f} to {waterline_mean:.2f} m, near the "
            f"printed {inputs.TABLE_3_2['semi'].mean} m. That favours it, but it brings no further "
            "claim into agreement.",
            others[WATERLINE],
        ),
    ]


def readings(experiments: Experiments) -> list[Reading]:
    """List the readings of three open questions. One is adopted for each, for the whole study."""
    return [
        *_readings_of_the_hulls(experiments),
        *readings_of_the_run(experiments),
        *_readings_of_table_3_2(experiments),
        *_readings_of_table_3_4(experiments),
    ]
