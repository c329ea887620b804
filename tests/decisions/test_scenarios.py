import pytest

from scheduling import Instance, compare_scenarios, cost_of_wrong_alpha, sweep_alpha
from tests.reference import brute_corners, distinct_sequences, objectives

TIMES = (3, 1, 4, 1.5, 9)


def test_a_sweep_over_alpha_matches_brute_force():
    for outcome in sweep_alpha(Instance(TIMES), [-0.5, 0, 0.3]):
        corners = brute_corners(TIMES, outcome.alpha)
        expected = (float(corners[0][0]), float(corners[-1][1]), len(corners))
        assert (outcome.least_tc, outcome.least_tadc, outcome.corners) == pytest.approx(expected)


def test_the_cost_of_ignoring_learning_matches_brute_force():
    def value(sequence, alpha):
        tc, tadc = objectives(TIMES, alpha, sequence)
        return float(0.6 * tc + 0.4 * tadc)

    sequences = distinct_sequences(TIMES)
    planned = min(sequences, key=lambda sequence: value(sequence, 0))
    expected = 100 * (value(planned, -0.8) / min(value(sequence, -0.8) for sequence in sequences) - 1)
    assert cost_of_wrong_alpha(Instance(TIMES, -0.8), 0, 0.6).percent == pytest.approx(expected)
    assert expected > 1
    assert cost_of_wrong_alpha(Instance(TIMES, -0.8), -0.8, 0.6).percent == 0


def test_changed_jobs_are_matched_by_name():
    change = compare_scenarios(Instance([1, 2, 3], 0, ["a", "a", "b"]), Instance([1, 5, 4], 0, ["a", "a", "c"]))
    assert (change.added, change.removed, change.retimed) == ((("c", 4),), (("b", 3),), (("a", 2, 5),))
    assert change.least_tc == (10, 16)
