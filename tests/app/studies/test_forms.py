import pytest
from pydantic import ValidationError

from app.project import title_block
from app.schema import Spec
from app.studies import STUDIES
from solver.fields import OneOf, entry
from solver.tables.stored import StoredTable

FORMS = {key: (study.implementation.inputs, study.implementation.form) for key, study in STUDIES.items()}
FORMS["project"] = (title_block.TitleBlock, title_block.FORM)
each_form = pytest.mark.parametrize(("model", "layout"), FORMS.values(), ids=list(FORMS))


def fields(spec, prefix=""):
    """Every field below, with its dotted key."""
    if one_of := spec.marker(OneOf):
        for variant in one_of.variants:
            yield from fields(spec.variant(variant), prefix)
    elif spec.model and not issubclass(spec.model, StoredTable):
        for key, field in spec.fields.items():
            yield prefix + key, field
            yield from fields(field, f"{prefix}{key}.")
    elif spec.is_list or spec.is_map:
        yield f"{prefix}*", spec.item
        yield from fields(spec.item, f"{prefix}*.")


@each_form
def test_every_input_has_a_place_in_its_form(model, layout):
    assert {key for group in layout.groups for key in group.keys if "." not in key} == set(Spec(model).fields)


@each_form
def test_every_key_in_a_layout_names_a_field(model, layout):
    named = {key for name, keys in vars(layout).items() if name != "groups" for key in keys}
    named |= {key for group in layout.groups for key in (*group.keys, *group.needs)}
    named |= {picker.entries_of for picker in layout.pickers.values() if picker.entries_of}
    assert named <= dict(fields(Spec(model))).keys()


@each_form
def test_whatever_has_an_add_or_import_button_says_what_it_does(model, layout):
    for key, spec in fields(Spec(model)):
        if spec.is_map and "names" not in spec.hints:
            assert key in layout.starts
        if spec.model and issubclass(spec.model, StoredTable):
            assert key in layout.importers


def test_a_misspelt_hint_is_an_error():
    with pytest.raises(TypeError, match="lables is not a hint"):
        entry("Order", "Of the analysis.", 1, lables={1: "First"})


def choices(spec):
    """Each model below, with a key that is a choice of words and one of them."""
    for _, field in [("", spec), *fields(spec)]:
        one_of = field.marker(OneOf)
        for inner in map(field.variant, one_of.variants) if one_of else [field]:
            for key, declared in inner.fields.items() if inner.model else ():
                words = (declared.item if declared.is_list else declared).choices
                yield from ((inner.model, key, word) for word in words if isinstance(word, str))


@each_form
def test_every_choice_takes_any_letter_case(model, layout):
    for owner, key, word in set(choices(Spec(model))):
        try:
            owner.model_validate({key: [word.swapcase()] if Spec(owner).fields[key].is_list else word.swapcase()})
        except ValidationError as error:
            assert [fault for fault in error.errors() if fault["loc"][:1] == (key,)] == [], (owner, key)
