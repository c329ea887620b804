import pytest

from scheduling import InputError, Instance, trace_aneja_nair
from tests.reference import PAPER_ALPHA, PAPER_TIMES, labels, random_times


def test_the_papers_example_step_by_step():
    trace = trace_aneja_nair(Instance(PAPER_TIMES, PAPER_ALPHA))
    assert [labels(point) for point in trace.points] == ["1234", "4213", "3124", "2134", "4123"]
    assert [step.pair for step in trace.steps] == [(0, 1), (0, 2), (2, 1), (0, 3), (3, 2), (2, 4), (4, 1)]
    assert [step.is_new for step in trace.steps] == [True] * 3 + [False] * 4
    assert [labels(step) for step in trace.steps[3:]] == ["1234", "2134", "3124", "4123"]
    # Expected values as printed in the paper (Section 4 and Table 5).
    assert (trace.steps[0].a1, trace.steps[0].a2) == pytest.approx((9.1997, 7.8051), abs=5e-4)
    assert trace.steps[1].weights == pytest.approx([24.3396, 26.1698, 22.5093, 13.6953], abs=5e-4)


def test_without_learning_the_tie_goes_to_the_least_tc():
    trace = trace_aneja_nair(Instance(PAPER_TIMES))
    assert [(point.tc, point.tadc) for point in trace.points] == [(20, 30), (27, 19), (23, 23), (21, 27)]
    assert trace.steps[0].weights.tolist() == [44, 54, 50, 32]
    assert labels(trace.steps[2]) == "3124"


def test_the_queue_is_first_in_first_out():
    trace = trace_aneja_nair(Instance(PAPER_TIMES, PAPER_ALPHA))
    assert trace.queue_after(0) == [(0, 1)]
    assert trace.queue_after(2) == [(2, 1), (0, 3), (3, 2)]
    assert trace.queue_after(7) == []


def test_equal_ends_need_no_step():
    trace = trace_aneja_nair(Instance([5, 5, 5]))
    assert (len(trace.points), trace.steps, trace.queue_after(0)) == (1, (), [])


def test_past_its_limit_only_the_first_steps_are_offered():
    instance = Instance(random_times(201), -0.2)
    assert len(trace_aneja_nair(instance, max_steps=3).steps) == 3
    with pytest.raises(InputError, match=r"200.*solve_frontier"):
        trace_aneja_nair(instance)
