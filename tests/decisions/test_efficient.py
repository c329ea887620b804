import numpy as np
import pytest
from hypothesis import given

from scheduling import InputError, Instance, solve_efficient_set, solve_frontier
from scheduling.model import limits
from tests.reference import (
    TRAPS,
    alphas,
    assert_points,
    bend,
    efficient_points,
    hull,
    job_times,
    labels,
    random_times,
)


def assert_matches_brute_force(times, alpha):
    found, expected = solve_efficient_set(Instance(times, alpha)), efficient_points(tuple(times), alpha)
    assert_points(found, expected)
    assert_points(zip(found.tc, found.tadc, strict=True), expected)
    corners = hull(expected)
    for point, kind in zip(expected, found.kinds, strict=True):
        if point in corners:
            assert kind == "corner"
        else:
            left, right = max(c for c in corners if c < point), min(c for c in corners if c > point)
            assert kind == ("edge" if bend(left, point, right) == 0 else "unsupported")
    return found


@pytest.mark.parametrize(("times", "alpha", "corners", "count"), TRAPS)
def test_traps(times, alpha, corners, count):
    found = assert_matches_brute_force(times, alpha)
    assert (found.kinds.count("corner"), len(found)) == (corners, count)


@given(job_times(6), alphas)
def test_against_brute_force(times, alpha):
    assert_matches_brute_force(times, alpha)


@pytest.mark.parametrize("alpha", [0, -1e-17, 0.5, -0.152])
@pytest.mark.parametrize("times", [(1e-20, 2e-20, 3e-20, 1, 2, 3), (1e15, 1e15 + 1, 1e15 + 2, 1e15 + 3, 0, 1)])
def test_differences_that_doubles_cannot_see(times, alpha):
    assert_matches_brute_force(times, alpha)


def test_the_three_sequences_that_the_paper_misses():
    found = solve_efficient_set(Instance([1, 2, 3, 4], -0.152))
    assert [labels(s) for s, kind in zip(found, found.kinds, strict=True) if kind != "corner"] == [
        "1324",
        "2314",
        "3214",
    ]


def test_twenty_four_jobs_give_a_front_that_holds_the_frontier():
    instance = Instance(random_times(24), -0.515)
    found = solve_efficient_set(instance)
    assert (np.diff(found.tc) > 0).all() and (np.diff(found.tadc) < 0).all()
    assert found.tc[np.array(found.kinds) == "corner"] == pytest.approx(solve_frontier(instance).tc)


def test_limits_are_refused_clearly(monkeypatch):
    with pytest.raises(InputError, match=r"24.*solve_within"):
        solve_efficient_set(Instance(range(25)))
    monkeypatch.setattr(limits, "EFFICIENT_POINTS", 50)
    with pytest.raises(InputError, match="in memory"):
        solve_efficient_set(Instance(range(12), 0.1))
