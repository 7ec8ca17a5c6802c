"""A program written against a release keeps working. Each text file here records one release."""

from pathlib import Path

import pytest

import interface

RELEASES = sorted(Path(__file__).parent.glob("*.txt"))
pytestmark = pytest.mark.xdist_group("promise")


@pytest.fixture(scope="module")
def today(tmp_path_factory):
    return interface.facts(tmp_path_factory.mktemp("promise"))


@pytest.fixture(params=RELEASES, ids=lambda path: path.stem)
def released(request):
    return set(request.param.read_text(encoding="utf-8").splitlines())


def test_nothing_public_has_gone(released, today):
    assert len(released) > 1000
    assert sorted(fact for fact in released - today if " requires " not in fact) == []


def test_nothing_released_requires_more_than_it_did(released, today):
    new = (fact.partition(" requires ") for fact in today - released)
    assert ["".join(fact) for fact in new if fact[1] and fact[0] in released] == []
