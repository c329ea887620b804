import numpy as np
import pytest
from scipy import stats

from scheduling import InputError, alpha_from_rate, fit_learning_curve, rate_from_alpha


def test_rates_and_alpha():
    assert [alpha_from_rate(rate) for rate in (25, 50, 100, 200)] == [-2, -1, 0, 1]
    assert rate_from_alpha(alpha_from_rate(90)) == pytest.approx(90)
    with pytest.raises(InputError, match="For 90%, give 90"):
        alpha_from_rate(0.9)


def test_the_fit_agrees_with_scipys_regression():
    r = np.arange(1, 13)
    times = 50 * r**-0.3 * np.random.default_rng(1).lognormal(0, 0.05, 12)
    fit, expected = fit_learning_curve(times), stats.linregress(np.log(r), np.log(times))
    assert (fit.alpha, fit.first_time) == pytest.approx((expected.slope, np.exp(expected.intercept)))
    assert fit.alpha_interval == pytest.approx(stats.t.interval(0.95, 10, expected.slope, expected.stderr))
    assert fit.r_squared == pytest.approx(expected.rvalue**2)


def test_constant_times_mean_exactly_no_learning():
    assert fit_learning_curve([0.7] * 5).rate_interval == (100, 100)


@pytest.mark.parametrize(
    ("times", "message"), [([5, 4], "at least 3"), ([5, 0, 3], "Observation 2"), ([5, 4, "x"], "3")]
)
def test_bad_observations(times, message):
    with pytest.raises(InputError, match=message):
        fit_learning_curve(times)


def test_observations_too_far_apart_to_fit_are_refused():
    with pytest.raises(InputError, match="Observation 3 is 1e"):
        fit_learning_curve([1e-300, 1, 1e300])
