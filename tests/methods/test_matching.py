from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from scheduling import InputError, Instance, solve_weighted
from tests.reference import (
    alphas,
    assert_points,
    below,
    efficient_points,
    exact,
    job_times,
    labels,
    random_times,
)


@given(job_times(5), alphas, st.sampled_from([0, 0.25, 0.5, 0.6, 0.75, 0.8, 1]))
def test_the_matching_is_the_best_permutation_with_the_least_tc(times, alpha, delta):
    points = efficient_points(tuple(times), alpha)
    scores = [exact(delta) * tc + (1 - exact(delta)) * tadc for tc, tadc in points]
    best = next(point for point, value in zip(points, scores, strict=True) if not below(min(scores), value))
    assert_points([solve_weighted(Instance(times, alpha), delta)], [best])


def test_ties_go_to_the_least_tc_and_equal_jobs_keep_their_order():
    plain = Instance([1, 2, 3, 4])
    assert [labels(solve_weighted(plain, d)) for d in (0, 0.5, Fraction(2, 3))] == ["4213", "3124", "2134"]
    assert labels(solve_weighted(Instance([5, 5, 5, 5], -0.152), 0)) == "1234"


def test_a_single_matching_takes_a_hundred_thousand_jobs():
    times = random_times(100_000)
    assert solve_weighted(Instance(times, -0.152), 1).normal_times.tolist() == sorted(times)


@pytest.mark.parametrize("delta", [-0.1, 1.1, float("nan"), "x"])
def test_delta_is_checked(delta):
    with pytest.raises(InputError, match="δ"):
        solve_weighted(Instance([1]), delta)
