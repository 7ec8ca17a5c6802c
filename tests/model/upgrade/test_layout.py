import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from heliomass import InputError
from heliomass.model.upgrade.convert import convert_by_rules
from support import document_of


def converted(text, old=(9, 5), new=(9, 6)):
    return convert_by_rules(text, old, new, "old.idf")[0]


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_a_comment_stays_with_its_field(newline):
    old = """! My house; rev. 2
VERSION, 9.5; zone , Køkken ;  ! as it was
InternalMass,
  Shelves,   ! oak, mostly
  Wood, Køkken,
  ! measured in May
  12;        ! both sides
AirLoopHVAC:OutdoorAirSystem,OA,Controllers,
  Parts,  ! two coils
  Night;  ! never worked
"""
    new = """! My house; rev. 2
VERSION, 9.6; zone , Køkken ;  ! as it was
InternalMass,
  Shelves,   ! oak, mostly
  Wood, Køkken,
  ,                        !- Space or SpaceList Name
  ! measured in May
  12;        ! both sides
AirLoopHVAC:OutdoorAirSystem,OA,Controllers,
  Parts;  ! two coils
  ! Night, ! never worked
"""
    assert converted(old.replace("\n", newline)) == new.replace("\n", newline)


def test_a_new_object_follows_the_one_that_it_came_from():
    text = converted("Construction:InternalSource,F,1,1,1,0.2,0,A,B;Zone,Z;", (9, 4), (9, 5))
    classes = [each.class_name for each in document_of(text)]
    assert classes == ["Construction", "ConstructionProperty:InternalHeatSource", "Zone"]


GAPS = st.sampled_from(["", " ", "\n", "\t\n  ", " ! a, b; c\n", "\n! d\n\n"])


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.lists(GAPS, min_size=26, max_size=26))
def test_no_spacing_changes_the_values_or_loses_a_comment(gaps):
    tokens = re.split("([,;])", "InternalMass,M,C,Z,12;AirLoopHVAC:OutdoorAirSystem,A,,B,N;Zone,Z;")
    old = "".join(token + gap for token, gap in zip(tokens, [*gaps, ""], strict=False))
    new = converted(old)
    values = [each.values for each in document_of(new)]
    assert values == [["M", "C", "Z", "", "12"], ["A", "", "B"], ["Z"]]
    assert (new.count("! a, b; c"), new.count("! d")) == (old.count("! a, b; c"), old.count("! d"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Space,Hall,Room;", "Space 'Hall': EnergyPlus 9.5 has no such class; check the Version"),
        (
            "InternalMass,M,C,Z,,12;",
            "InternalMass 'M': it has 5 fields, where EnergyPlus 9.5 has 4",
        ),
    ],
)
def test_a_model_that_is_not_of_its_stated_version_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        converted(text)
