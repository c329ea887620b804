from dataclasses import replace
from itertools import permutations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as some

from scheduling import InputError, Instance, evaluate, solve_on_time
from tests.reference import Model, completions, job_times, labels, models, objectives, random_times


def due_times(instance, share, seed, slack=1.0):
    """Due times for a share of the jobs, which a random order keeps if `slack` is at least 1."""
    chance = np.random.default_rng(seed)
    order = chance.permutation(len(instance))
    ends = dict(zip(order.tolist(), evaluate(instance, order).completion_times.tolist(), strict=True))
    promised = chance.permutation(len(instance))[: round(share * len(instance))]
    return replace(instance, due=[ends[job] * slack if job in promised else None for job in range(len(instance))])


def worst_lateness(schedule):
    return max(0.0, np.nanmax(schedule.lateness))


@settings(max_examples=120)
@given(
    job_times(5),
    models,
    some.sampled_from([0, 0.3, 0.8, 1]),
    some.sampled_from([0.6, 0.9, 1, 1.2]),
    some.integers(0, 99),
)
def test_against_brute_force(times, model, delta, slack, seed):
    instance = due_times(Instance(times, **model._asdict()), 0.7, seed, slack)
    outcomes = []
    for order in permutations(range(len(times))):
        ends, (tc, tadc) = completions(times, model, order), objectives(times, model, order)
        pairs = [(float(end), instance.due[job]) for end, job in zip(ends, order, strict=True)]
        late = [end - due for end, due in pairs if due is not None and end > due * (1 + 1e-12)]
        outcomes.append((max(late, default=0), float(delta * tc + (1 - delta) * tadc)))
    (lateness, value), result = min(outcomes), solve_on_time(instance, delta)
    assert result.optimal and result.status == ("impossible" if lateness else "optimal")
    found = worst_lateness(result.schedule) if lateness else result.schedule.weighted_sum(delta)
    assert found == pytest.approx(lateness or value) == result.bound


def test_expected_values_from_a_separate_brute_force():
    def solved(due):
        return solve_on_time(Instance([4, 9, 2, 7, 5, 3], -0.322, due=due), 0.8)

    assert labels(solved(None).schedule) == "361542"
    assert labels(solved([None, 9, None, None, 14, None]).schedule) == "253614"
    assert worst_lateness(solved([None, 9, None, 10, None, None]).schedule) == pytest.approx(4.1140, abs=1e-4)


def test_decimals_that_add_up_exactly_are_on_time():
    assert solve_on_time(Instance([0.1, 0.2], due=[0.3, 0.3]), 0.5).on_time


@pytest.mark.parametrize("model", [Model(-0.322), Model(0.3, setup=0.05), Model(factors=(1, 0.5, 1, 0.6))])
@pytest.mark.parametrize(("share", "slack"), [(0.3, 1), (1, 1.05), (1, 0.8)])
def test_the_search_for_many_jobs_against_the_exact_one(model, share, slack, monkeypatch):
    instance = due_times(Instance([*random_times(9), 1e4], **model._asdict()), share, 1, slack)
    exact = solve_on_time(instance, 0.7)
    monkeypatch.setattr("scheduling.decisions.on_time.subsets.MOST_JOBS", 0)
    for time_limit in (0, 60):
        result = solve_on_time(instance, 0.7, time_limit=time_limit)
        assert result.status != ("impossible" if exact.on_time else "optimal")
        if result.on_time == exact.on_time:
            assert result.bound <= exact.bound * (1 + 1e-9)
            assert not result.optimal or result.bound == pytest.approx(exact.bound)
    assert result.status == exact.status


def test_a_search_that_is_cut_to_width_claims_no_more_than_it_knows(monkeypatch):
    instance = due_times(Instance(random_times(12), -0.3), 0.5, 2)
    exact = solve_on_time(instance, 0.6)
    for name in ("_MOST_PREFIXES", "_TRIAL_PREFIXES"):
        monkeypatch.setattr(f"scheduling.decisions.on_time.subsets.{name}", 1)
    result = solve_on_time(instance, 0.6)
    assert result.bound < exact.bound and not result.optimal


def test_with_no_time_it_says_that_it_does_not_know():
    tight = [due_times(Instance(random_times(8), factors=[1, 0.3] * 4), 1, seed, 0.97) for seed in range(12)]
    outcomes = {tuple(solve_on_time(jobs, 0.5, time_limit=seconds).status for seconds in (0, 10)) for jobs in tight}
    assert outcomes == {("unknown", "optimal"), ("on time", "optimal"), ("impossible", "impossible")}


def test_too_many_jobs_are_refused():
    with pytest.raises(InputError, match="at most 200 jobs"):
        solve_on_time(Instance([1] * 201), 0.5)
