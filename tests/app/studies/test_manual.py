import re

import pytest

from app import calculation
from app.project import storage
from app.schema import Spec
from app.studies import STUDIES
from resources import manual_folder
from solver.fields import OneOf
from solver.tables.stored import StoredTable

PAGES = {path.name: path.read_text(encoding="utf-8") for path in manual_folder().glob("*.md")}


def keys(spec):
    if one_of := spec.marker(OneOf):
        return {key for variant in one_of.variants for key in keys(spec.variant(variant))}
    if spec.model and not issubclass(spec.model, StoredTable):
        return {name for key, field in spec.fields.items() for name in (key, *keys(field))}
    return keys(spec.item) if spec.is_list or spec.is_map else set()


@pytest.mark.parametrize("study", STUDIES.values(), ids=list(STUDIES))
def test_every_key_is_in_the_manual(study):
    text = "".join(PAGES[f"{page}.md"] for page in [*study.manual, "project-file"])
    assert {key for key in keys(Spec(study.implementation.inputs)) if not re.search(rf"\b{key}\b", text)} == set()


@pytest.mark.parametrize("name", sorted(PAGES))
def test_the_manuals_project_files_are_valid_and_its_links_lead_somewhere(name):
    for source in re.findall(r"```toml\n(format = 1.*?)```", PAGES[name], re.DOTALL):
        assert calculation.plan(storage.parse(source), list(STUDIES))
    assert all((manual_folder() / link).exists() for link in re.findall(r"\]\(([^)#:]+)[)#]", PAGES[name]))
