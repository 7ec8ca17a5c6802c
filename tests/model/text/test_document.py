import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from heliomass import InputError
from support import PROTOTYPES, document_of

TEXT = (
    "! Husets model; rev. 2\r\n"
    "Zone,\r\n  Køkken,   !- Name, and; more\r\n  0,   ! keep me\r\n  1.50;  !- X\r\n"
    "Future:Object, a , b;Timestep,4;Version,25.2;\r\n"
)


@pytest.mark.parametrize("path", PROTOTYPES[::8], ids=lambda path: path.stem)
def test_a_model_that_is_read_and_not_edited_is_written_byte_for_byte(path):
    text = path.read_bytes().decode()
    document = document_of(text)
    assert all(each.name is not None for each in document)
    assert document.text() == text


def test_an_edit_changes_only_its_field():
    document = document_of(TEXT)
    document.named("køkken", "zone")["Direction_of_Relative_North"] = 30
    assert document.text() == TEXT.replace("  0,   !", "  30,   !")


def test_new_objects_follow_the_users_text_with_its_line_ends():
    document = document_of(TEXT)
    document.add("Zone", "New", Multiplier=2)
    text = document.text()
    assert text.startswith(TEXT)
    assert text.count("\n") == text.count("\r\n")
    assert document_of(text).named("new", "Zone").number("Multiplier") == 2


def test_removing_an_object_spares_its_neighbours_on_the_line():
    document = document_of(TEXT)
    document.remove(document.first("Timestep"))
    document.remove(document.first("Zone"))
    text = document.text()
    assert [each.class_name for each in document_of(text)] == ["Future:Object", "Version"]
    assert "keep me" in text


@settings(derandomize=True, deadline=None)
@given(st.lists(st.text("ab 1.ø", max_size=4).map(str.strip), min_size=1, max_size=8))
def test_any_change_in_the_number_of_fields_reads_back_and_keeps_the_comments(values):
    document = document_of(TEXT)
    document.first("Zone").values[:] = values
    text = document.text()
    assert document_of(text).first("Zone").values == values
    assert len(list(document_of(text))) == 4
    assert all(comment in text for comment in ("keep me", "!- X", "!- Name, and; more"))


@pytest.mark.parametrize("name", ["a,b", "a;b", "a!b", "a\nb"])
def test_a_delimiter_cannot_enter_a_field(name):
    with pytest.raises(ValueError, match="cannot stand"):
        document_of(TEXT).add("Zone", name)


def test_a_truncated_model_is_refused_with_the_line():
    with pytest.raises(InputError, match=r"test\.idf.*line 7 has no closing semicolon"):
        document_of(TEXT + "Zone,\r\n  Half")


def test_a_field_that_is_no_number_names_the_object():
    zone = document_of("Zone,Hall,north;").first("Zone")
    with pytest.raises(InputError, match="Zone 'Hall' has 'north' as its Direction"):
        zone.number("Direction_of_Relative_North")
