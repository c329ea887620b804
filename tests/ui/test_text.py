from scheduling.ui import text
from tests.ui.app import open_link


def test_quoted_words_become_code_and_other_marks_are_escaped():
    assert text.as_markdown("*Row* “![a](b)` x”") == "\\*Row\\* `` ![a](b)` x ``"


def test_a_name_in_the_sequence_is_no_markup():
    bodies = "".join(html.proto.body for html in open_link("/?p=1@<i>x,2@y").get("html"))
    assert "&lt;i&gt;x" in bodies and "<i>" not in bodies
