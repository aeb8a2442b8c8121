import pytest

from seastats import InputError
from seastats.compendium import Claims, Evidence

AGREES, DIFFERS = Evidence(True, "1", "basis"), Evidence(False, "2", "basis")


@pytest.fixture
def claim():
    return Claims("extreme-waves")["fit-weibull-1.5"]  # printed: 3.37, 3.23, 0.0060


def test_each_value_is_held_to_its_own_printed_digits(claim):
    assert claim.compare([3.379, 3.221, 0.00609]).holds
    assert not claim.compare([3.381, 3.23, 0.0060]).holds
    assert not claim.compare([3.37, 3.23, 0.0062]).holds
    assert claim.compare([3.37, 9, 0.0060], misprints=[2]).holds
    assert claim.compare([3.4, 3.2, 0.01], tolerance=0.05, basis="a reason").holds


@pytest.mark.parametrize(
    ("as_printed", "corrected", "verdict"),
    [
        (AGREES, None, "reproduced"),
        (AGREES, DIFFERS, "reproduced"),
        (DIFFERS, AGREES, "reproduced with a correction"),
        (DIFFERS, DIFFERS, "not reproduced"),
        (DIFFERS, None, "not reproduced"),
    ],
)
def test_the_verdict_follows_from_the_evidence(claim, as_printed, corrected, verdict):
    correction = "A misprint." if corrected else ""
    claim.judge(as_printed, corrected=corrected, correction=correction, diagnosis="Tried.")
    assert claim.verdict == verdict


def test_nothing_passes_without_its_reason(claim):
    for misuse, message in [
        (lambda: claim.compare([3, 3, 0], tolerance=1), "basis"),
        (lambda: claim.compare([3.37]), "prints 3"),
        (lambda: claim.compare([float("nan")] * 3), "NaN"),
        (lambda: claim.compare([0, 0, 0], misprints=[1, 2, 3]), "no printed value"),
        (lambda: claim.judge(DIFFERS), "diagnosis"),
        (lambda: claim.judge(DIFFERS, corrected=AGREES), "correction"),
        (Claims("extreme-waves").summarise, "No verdict yet"),
    ]:
        with pytest.raises(InputError, match=message):
            misuse()
    assert claim.verdict is None
