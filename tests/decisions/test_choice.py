import pytest
from hypothesis import given

from scheduling import Instance, find_corner_within, find_knee, solve_frontier
from scheduling.decisions.budget import budgets_above_minimum
from scheduling.decisions.choice import trade_off
from tests.reference import alphas, below, brute_corners, job_times


@given(job_times(5), alphas)
def test_the_knee_has_the_least_rescaled_sum(times, alpha):
    corners = brute_corners(times, alpha)
    width, height = corners[-1][0] - corners[0][0] or 1, corners[0][1] - corners[-1][1] or 1
    sums = [tc / width + tadc / height for tc, tadc in corners]
    expected = next(k for k, value in enumerate(sums) if not below(min(sums), value))
    assert find_knee(solve_frontier(Instance(times, alpha))) == expected


def test_corners_within_a_budget():
    frontier = solve_frontier(Instance([1, 2, 3, 4]))  # (20, 30), (21, 27), (23, 23), (27, 19)
    assert [find_corner_within(frontier, max_tc=tc) for tc in (20, 22.9, 23, 99)] == [0, 1, 2, 3]
    assert [find_corner_within(frontier, max_tadc=tadc) for tadc in (19, 26, 27, 99)] == [3, 2, 1, 0]
    assert find_corner_within(frontier, max_tc=budgets_above_minimum(frontier.instance, 15)[0]) == 2


def test_gains_and_costs_against_the_ends():
    change = trade_off(solve_frontier(Instance([1, 2, 3, 4])), 1)
    assert vars(change) == pytest.approx({"tc_cost": 5, "tadc_gain": 10, "tadc_cost": 800 / 19, "tc_gain": 600 / 27})
    assert trade_off(solve_frontier(Instance([0, 5])), 0).tadc_cost is None
