import pytest
from PySide6.QtWidgets import QPushButton


def press(user, start):
    (button,) = (view for view in user.section("Resistance") if isinstance(view, QPushButton))
    assert button.text().startswith(start)
    button.click()
    user.wait()


@pytest.mark.slow
def test_a_detail_is_written_out_and_proposed_again_when_it_no_longer_fits(user):
    user.begin("Design a joint")
    proposed = user.run()
    press(user, "Write this detail out")
    assert "propose" not in user.pane.form.draft.table
    assert user.run().resistance == proposed.resistance
    user.type(("plate", "thickness"), "10")
    assert user.run().verdict == "fail"
    user.type(("column",), "HEB160")
    assert user.pane.problems[0].path == ("bolts", "gauge")
    press(user, "Detail it for me")
    assert (user.pane.problems, "plate" in user.pane.form.draft.table) == ([], False)
    assert user.run().detail["bolts"]["gauge"] < proposed.detail["bolts"]["gauge"]
