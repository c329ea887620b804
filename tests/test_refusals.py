"""Limits and bad arguments of the public functions, each by its own message."""

import pytest

import scheduling
from scheduling import InputError, Instance, plots
from scheduling.reading.typed.settings import parse_pick
from scheduling.teaching.problems import make_exercise

TOO_MANY = Instance(range(1, 5002), -0.1)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: scheduling.fit_learning_curve([9, 8, 7], repetitions=[1, 2]), "3 observations but 2 repetition"),
        (lambda: scheduling.fit_learning_curve([9, 8, 7], repetitions=[0, 1, 2]), "Observation 1 is of repetition 0"),
        (lambda: scheduling.fit_learning_curve([9, 8, 7], repetitions=[2, 2, 2]), "of one repetition"),
        (lambda: parse_pick("corner:2").schedule(TOO_MANY), "corner's number takes at most 5,000"),
        (lambda: scheduling.solve_within(TOO_MANY, max_tc=1e99), "A budget search takes at most 5,000"),
        (lambda: scheduling.analyze_bagchi(TOO_MANY.times), "Bagchi's analysis takes at most 5,000"),
        (lambda: scheduling.trace_aneja_nair(Instance([1, 2]), max_steps=-1), "whole number from 0"),
        (lambda: scheduling.solve_transportation([1, 1], [2], [[1]], [[1], [1]]), "1 rows, but there are 2 sources"),
        (lambda: plots.plot_weight_lines(Instance(range(13)), 0.5), "at most 12 jobs"),
        (lambda: make_exercise("poetry", 4, 1), "no topic “poetry”"),
        (lambda: make_exercise("bagchi", 8, 1), "3 to 7 jobs"),
    ],
)
def test_refused(attempt, message):
    with pytest.raises(InputError, match=message):
        attempt()
