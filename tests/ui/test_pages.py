import pytest

from scheduling.writing.links import pack
from tests.reference import random_times
from tests.ui.app import checked, open_link, words

VIEWS = [
    "/?",
    *(f"/what_if?ask={ask}&" for ask in ("pick", "missed", "budget", "today", "rates", "fit")),
    "/what_if?ask=change&pinned=-0.3:0,2,5&",
    *(f"/matching_tables?table={table}&" for table in (1, 2, 3, 6, "step", "chosen")),
    "/aneja_nair_trace?step=5&",
    "/bagchi_comparison?",
    "/transportation?",
]
JOBS = {
    "1 job": "7",
    "zeros": "0,0,0",
    "two jobs, one of no length": "0,5",
    "4 jobs": "1,2,3,4",
    "huge and tiny": "1e280,1e-300,3",
    **{f"{n} jobs": pack(",".join(f"{time:.3f}" for time in random_times(n))) for n in (30, 200, 1000)},
}


@pytest.fixture(autouse=True)
def short_searches(monkeypatch):
    monkeypatch.setattr("scheduling.ui.state.results.SEARCH_SECONDS", 0.1)


@pytest.mark.parametrize("jobs", JOBS)
def test_every_view_answers(jobs):
    for view in VIEWS:
        app = open_link(f"{view}p={JOBS[jobs]}")
        assert not app.error, (view, app.error[0].value)
        assert not app.warning, (view, app.warning[0].value)
        assert app.get("plotly_chart") or app.info or "table=3" in view, view


@pytest.mark.parametrize(
    ("link", "message"),
    [
        ("/?p=", "no jobs"),
        ("/?p=1,-2", "Entry 2 is -2"),
        ("/what_if?p=1,abc", "Entry 2 is ` abc `"),
        ("/aneja_nair_trace?p=1,nan", "Entry 2"),
        ("/?p=v1.AAAA", "damaged or cut short"),
        ("/?p=v9.AAAA", "cannot read"),
        ("/?p=kept.0123", "no longer has it"),
        ("/?p=" + ",".join(["1"] * 2001), "at most 2,000 jobs"),
        ("/bagchi_comparison?alpha=5", "between −2 and 1"),
        ("/matching_tables?alpha=fast", "` fast `, which is not a number"),
        ("/?pick=delta:2", "between 0 and 1"),
        ("/?pick=tc:1", "The least possible TC is 17.717"),
        ("/what_if?ask=budget&pick=tadc:1", "The least possible TADC is 16.07"),
        ("/what_if?ask=today&order=1,2,9", "no job has that name"),
        ("/what_if?ask=fit&observed=5,0,3", "Observation 2 is 0"),
        ("/what_if?ask=rates&rates=5", "between 25% and 200%"),
        ("/what_if?ask=change&pinned=x", "` pinned ` cannot be used"),
        ("/what_if?ask=why", "` ask ` cannot be used"),
        ("/aneja_nair_trace?step=-1", "` step ` cannot be used"),
        ("/bagchi_comparison?delta=1/0", "` delta ` cannot be used"),
        ("/transportation?t=1/1/x/1", "every route to destination 1 is closed"),
        ("/exercises?size=99", "from 3 to 7"),
    ],
    ids=lambda text: text[:40],
)
def test_a_bad_link_names_its_fault(link, message):
    assert message in words(open_link(link))


def test_bad_jobs_stay_in_the_box():
    app = open_link("/")
    checked(app.text_area("jobs_control").set_value("1, 2, -3").run())
    assert "Entry 3 is -3" in words(app)
    assert app.text_area("jobs_control").value == "1, 2, -3"


def test_larger_instances_say_what_is_left_out():
    for view, note in (
        ("/?", "All are computed and used"),
        ("/aneja_nair_trace?", "its first 100 steps"),
        ("/bagchi_comparison?", "not compared here"),
        ("/what_if?ask=missed&", "at most 24 jobs"),
    ):
        assert note in words(open_link(f"{view}p={JOBS['1000 jobs']}"))


def test_only_the_open_question_is_computed(monkeypatch):
    for function in ("solve_efficient_set", "solve_within", "assess_sequence", "sweep_alpha"):
        monkeypatch.setattr(f"scheduling.{function}", None)
    assert "Corner" in words(open_link("/what_if?p=4,8,15,16"))


def test_a_fitted_rate_applies_with_one_click():
    app = open_link("/what_if?ask=fit&observed=12,6,4,3")
    checked(next(button for button in app.button if button.label == "Use this rate").click().run())
    assert (app.number_input("alpha_control").value, app.number_input("rate_control").value) == (-1, 50)


def test_a_pinned_scenario_stays_while_the_jobs_change():
    app = open_link("/what_if?ask=change&alpha=0")
    next(button for button in app.button if button.label.startswith("Pin")).click().run()
    checked(app.text_area("jobs_control").set_value("2, 4, 6, 8").run())
    assert "the least TC changes by +100.0%" in words(app)
