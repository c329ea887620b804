import pandas as pd
import pytest

from scheduling import InputError, Instance, read_jobs


def test_a_data_frame_is_read_like_a_file():
    frame = pd.DataFrame({"id": [7, 8], "job name": ["a", "b"], "duration": pd.to_timedelta(["1h 5m", "26h"])})
    jobs = read_jobs(frame)
    assert (jobs.names, jobs.times, jobs.unit) == (("a", "b"), (65, 1560), "min")


def test_a_text_index_gives_the_names():
    series = pd.Series([0.1, 3], index=["a", "b"], dtype="float32")
    for result in (read_jobs(series), read_jobs(series.to_frame("hours")), Instance(series)):
        assert (result.names, result.times) == (("a", "b"), (0.1, 3))


def test_a_missing_value_is_named_or_skipped():
    frame = pd.DataFrame({"job": ["a", "b"], "time": [4, None]})
    with pytest.raises(InputError, match="row 2 is missing"):
        read_jobs(frame)
    assert read_jobs(frame, skip_missing=True).times == (4,)


def test_an_instance_takes_one_row_or_column_and_never_the_labels():
    assert Instance(pd.DataFrame([[6, 2, 9]])).times == Instance(pd.DataFrame([6, 2, 9])).times == (6, 2, 9)
    with pytest.raises(InputError, match="2 × 2"):
        Instance(pd.DataFrame([[1, 2], [3, 4]]))
