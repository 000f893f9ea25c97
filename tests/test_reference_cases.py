import pytest

from app import verification
from solver import Progress

pytestmark = pytest.mark.slow

CASES = sorted(verification.CASES.rglob("*.toml"))


@pytest.mark.parametrize("path", CASES, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_case_holds(path):
    verified, _ = verification.verify_case(path, Progress())
    assert verified.comparisons
    assert [comparison for comparison in verified.comparisons if not comparison.holds] == []


def test_a_wrong_value_fails_and_the_report_says_so(tmp_path):
    source = verification.CASES / "frame" / "portal_pinned.toml"
    (tmp_path / source.name).write_text(source.read_text().replace("udl = 5", "udl = 5.1"))
    (tmp_path / "portal_pinned.expect.json").write_bytes(source.with_suffix(".expect.json").read_bytes())
    verified, _ = verification.verify_case(tmp_path / source.name, Progress())
    document = verification.as_document([verified])
    assert not verified.holds
    assert document.verdicts[0].tone == "bad"
    assert len(document.sections[0].blocks[0].rows) >= 4  # where the papers cannot be reproduced
