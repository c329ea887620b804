from fractions import Fraction

import pytest

from scheduling.model.powers import as_typed, exact_sign, power_table
from tests.reference import learning, mp


@pytest.mark.parametrize("alpha", [-2, -1, -0.5, -0.152, -1e-6, 0, 0.3, 0.999, 1])
def test_the_table_keeps_its_error_bound(alpha):
    table = power_table(5000, as_typed(alpha), 130)
    worst = max(abs(value / (true * table[0]) - 1) for value, true in zip(table, learning(5000, alpha), strict=True))
    assert worst < mp.mpf(2) ** -130


def test_like_radicals_cancel_exactly():
    assert exact_sign([(1, 8), (1, 2), (-1, 18)], Fraction(1, 2)) == 0  # √8 + √2 = √18
    assert exact_sign([(2, 8), (-1, 2)], Fraction(-1, 2)) == 0
    assert exact_sign([(1, 2), (-1, 3), (-1, 6)], Fraction(-1)) == 0


def test_a_difference_beyond_the_first_precision_is_still_signed():
    p, q = 1, 1
    for k in range(200):  # Pell's p² − 2q² alternates between −1 and 1
        if k > 197:
            assert exact_sign([(p, 1), (-q, 2)], Fraction(1, 2)) == p * p - 2 * q * q
        p, q = p + 2 * q, p + q
