import pytest

from scheduling.writing.formatting import delta_range, number, percent


@pytest.mark.parametrize(
    ("value", "text"),
    [(17.71732, "17.7173"), (4.0, "4"), (123456.789, "123,456.79"), (-0.152, "−0.1520"), (2e-9, "2e-09")],
)
def test_numbers(value, text):
    assert number(value) == text


@pytest.mark.parametrize(
    ("value", "text"), [(0, "0%"), (24.06, "+24.1%"), (-0.00007, "−0.00007%"), (1500, "+1,500.0%")]
)
def test_a_real_change_never_shows_as_none(value, text):
    assert percent(value, signed=True) == text


def test_the_ends_of_a_narrow_range_differ():
    assert delta_range(0.99285797, 0.99285834) == "0.99285797 to 0.99285834"
