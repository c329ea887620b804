from fractions import Fraction
from itertools import islice

from hypothesis import given

from scheduling import Instance, analyze_bagchi, solve_frontier
from scheduling.methods.bagchi import tied_position_sum
from tests.reference import distinct_sequences, job_times, labels, rational_objectives


def test_the_papers_example():
    analysis = analyze_bagchi([1, 2, 3, 4])
    assert analysis.breakpoints == (Fraction(1, 2), Fraction(2, 3), Fraction(3, 4))
    assert [labels(s) for s in analysis.msos] == ["1234", "2134", "3124", "4213"]
    assert sorted(map(labels, analysis.iter_csos())) == ["1234", "2134", "3124", "3214", "4123", "4213"]


@given(job_times(6))
def test_ties_and_csos_match_brute_force(times):
    analysis = analyze_bagchi(times)
    points = {sequence: rational_objectives(times, sequence) for sequence in distinct_sequences(times)}
    csos = set()
    for delta in [*analysis.breakpoints, Fraction(1, 3), Fraction(7, 10), Fraction(99, 100), 0, 1]:
        scores = {sequence: delta * tc + (1 - delta) * tadc for sequence, (tc, tadc) in points.items()}
        least = min(scores.values())
        optimal = sorted(sequence for sequence, value in scores.items() if value == least)
        assert sorted(s.sequence for s in analysis.iter_ties(delta)) == optimal
        assert analysis.count_ties(delta) == len(optimal)
        csos.update(optimal if 0 < delta < 1 else ())
    assert sorted(s.sequence for s in analysis.iter_csos()) == sorted(csos)
    assert analysis.csos_size == len(csos)


@given(job_times(30))
def test_the_msos_is_the_frontier(times):
    assert list(analyze_bagchi(times).msos) == list(solve_frontier(Instance(times)))


def test_the_csos_is_counted_without_listing_it():
    assert [analyze_bagchi(range(n)).csos_size for n in range(2, 9)] == [2, 3, 6, 9, 16, 23, 38]
    large = analyze_bagchi(range(200))
    assert large.csos_size == sum(2 ** ((201 - k) // 2) for k in range(1, 200)) - 198
    assert len({s.sequence for s in islice(large.iter_csos(), 50)}) == 50


def test_tied_sequences_differ_by_swaps_of_positions_with_one_sum():
    analysis = analyze_bagchi(range(1, 8))
    for delta in analysis.breakpoints:
        first, *others = (tie.sequence for tie in analysis.iter_ties(delta))
        sums = {r + first.index(job) + 2 for other in others for r, job in enumerate(other) if job != first[r]}
        assert sums == {tied_position_sum(7, delta)}
