"""Floors, experience, listed factors and set-ups, against simulated completion times."""

import datetime as dt
import math

import numpy as np
import pytest
from hypothesis import given, settings

from scheduling import InputError, Instance, cost_of_wrong_alpha, solve_efficient_set, solve_frontier, trace_aneja_nair
from tests.reference import (
    Model,
    assert_points,
    brute_corners,
    completions,
    efficient_points,
    job_times,
    models,
    random_times,
    swept_corners,
)


def instance_of(times, model):
    return Instance(times, **model._asdict())


@settings(max_examples=150)
@given(job_times(5), models)
def test_every_method_against_brute_force(times, model):
    instance, corners = instance_of(times, model), brute_corners(times, model)
    frontier = solve_frontier(instance)
    assert_points(frontier, corners)
    assert_points(list(zip(frontier.tc, frontier.tadc, strict=True)), corners, 1e-9)
    assert {point.sequence for point in trace_aneja_nair(instance).points} == {corner.sequence for corner in frontier}
    assert_points(solve_efficient_set(instance), efficient_points(tuple(times), model))
    middle = frontier[len(frontier) // 2]
    expected = np.array(completions(times, model, middle.sequence), dtype=float)
    np.testing.assert_allclose(middle.completion_times, expected, rtol=1e-12)
    np.testing.assert_allclose(middle.start_times + middle.actual_times, expected, rtol=1e-12)


def through_one_point(n, slope):
    """Factors under which every position weighs the same at one δ, so that all lines meet there."""
    weights = [(n - r) * (slope + r) for r in range(n)]
    return tuple(math.lcm(*weights) / weight for weight in weights)


@pytest.mark.parametrize(
    ("n", "model"),
    [
        (6, Model(factors=through_one_point(6, 1))),
        (6, Model(factors=through_one_point(6, 2))),
        (24, Model(factors=(1, 0.8, 0.7, 0.65, 1, 0.7, 0.6))),
        (24, Model(factors=(1 / 3, 2 / 7, 1 / 7), setup=1 / 300)),
        (24, Model(factors=(1, 1 + 2**-52, 1))),
        (24, Model(0, setup=0.01)),
        (24, Model(0, setup=1e-12)),
        (24, Model(-1, experience=2)),
        (24, Model(-1, floor=0.5)),
        (24, Model(-2, experience=30, floor=1e-12)),
        (24, Model(1, experience=3, setup=0.1)),
        (24, Model(0.5, floor=0.5, experience=3)),
        (24, Model(-1e-12, floor=1 - 2**-53, experience=10**6)),
    ],
)
def test_lines_that_meet_or_nearly_meet(n, model):
    for times in (random_times(n), [k // 2 for k in range(n)]):
        frontier, corners = solve_frontier(instance_of(times, model)), swept_corners(times, model)
        assert_points(frontier, corners)
        assert_points(list(zip(frontier.tc, frontier.tadc, strict=True)), corners, 1e-9)


@pytest.mark.parametrize(
    ("model", "expected"),
    [
        (Model(-0.322, floor=0.4), [5, 26, 588, 9399]),
        (Model(-1, floor=0.5), [5, 23, 591, 9880]),
        (Model(-0.322, experience=10), [5, 26, 539, 7736]),
        (Model(-1, experience=2), [5, 14, 93, 425]),
        (Model(-0.152, setup=0.001), [5, 26, 552, 7768]),
        (Model(0, setup=0.01), [5, 26, 504, 3625]),
        (Model(-0.5, 0.25, 3, setup=0.002), [5, 26, 528, 7008]),
        (Model(factors=(1, 0.8, 0.7, 0.65, 1, 0.7, 0.6)), [5, 22, 280, 1332]),
    ],
)
def test_corner_counts_expected_from_70_digit_arithmetic(model, expected):
    assert [len(solve_frontier(instance_of(range(1, n + 1), model))) for n in (4, 10, 50, 200)] == expected


def test_the_set_up_example_that_anejamo_publishes():
    published = [(66.821294, 148.169297), (69.661501, 146.409584), (83.079380, 141.560426)]
    assert_points(solve_frontier(Instance([2, 3, 6, 9, 21], -0.322, setup=0.2))[:3], published, 1e-7)


def test_long_set_ups_leave_shortest_first():
    assert [corner.sequence for corner in solve_frontier(Instance(range(1, 8), -0.152, setup=0.5))] == [tuple(range(7))]


def test_another_alpha_keeps_the_rest():
    rest = {"floor": 0.4, "experience": 3, "setup": 0.1, "unit": "h", "due": [None, 4]}
    assert Instance([1, 2], -0.1, ["a", "b"], **rest).with_alpha(-0.3) == Instance([1, 2], -0.3, ["a", "b"], **rest)


def test_ignoring_listed_factors_has_a_cost():
    cost = cost_of_wrong_alpha(Instance([1, 5], factors=[1, 4]), 0, 1)
    assert (cost.planned.tc, cost.best.tc) == (22, 14)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"floor": 1}, "floor is 1,"),
        ({"floor": -0.1}, "floor is -0.1"),
        ({"floor": 1e-300}, "floor is 1e-300"),
        ({"experience": 2.5}, "experience is 2.5"),
        ({"experience": 10**7}, "experience"),
        ({"factors": []}, "0 factors"),
        ({"factors": [1, 0]}, "factors, number 2 is 0"),
        ({"factors": [1], "alpha": -0.1}, "combined with α"),
        ({"factors": [1], "floor": 0.1}, "combined with a floor"),
        ({"setup": -1}, "setup is -1"),
        ({"setup": 0.1, "alpha": 1e-300}, "α is 1e-300"),
        ({"times": [1e280] * 99_999, "setup": 1000, "factors": [1e6]}, "too large to compute"),
        ({"unit": "year"}, "unit is “year”"),
        ({"due": [1]}, "1 due times"),
        ({"due": [1, -2]}, "due time of job 2"),
        ({"due": [1, dt.date(2027, 1, 4)]}, "not a time from the start"),
    ],
)
def test_bad_values_name_themselves(arguments, message):
    with pytest.raises(InputError, match=message):
        Instance(**{"times": [1, 2]} | arguments)
