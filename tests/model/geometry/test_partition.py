import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from heliomass.model.geometry.partition import Hole, Piece, partition

OUTLINES = [
    shapely.box(0, 0, 10, 3),
    shapely.Polygon([(0, 0), (10, 0), (10, 3), (5, 6), (0, 3)]),
    shapely.Polygon([(0, 0), (10, 0), (10, 5), (7, 5), (7, 3), (3, 3), (3, 5), (0, 5)]),
    shapely.Polygon([(-4, 0), (14, 0), (5, 9)]),
]


@st.composite
def walls(draw):
    holes = []
    for column in draw(st.sets(st.integers(0, 4), max_size=5)):
        left = 2 * column + draw(st.floats(0.05, 0.6))
        bottom = draw(st.sampled_from([0, 0.4, 0.9]))
        box = shapely.box(left, bottom, left + draw(st.floats(0.4, 1.3)), draw(st.floats(1.5, 2.8)))
        holes.append(Hole(box, box.area))
    return Piece(draw(st.sampled_from(OUTLINES)), tuple(holes))


@settings(derandomize=True, deadline=None, max_examples=150)
@given(walls(), st.floats(0.03, 0.97))
def test_pieces_tile_the_wall_hold_the_area_and_cut_no_opening(wall, share):
    taken, left = partition(wall, share * wall.opaque_area)
    pieces = taken + left
    assert sum(p.opaque_area for p in taken) == pytest.approx(share * wall.opaque_area, rel=0.005)
    assert sum(p.outline.area for p in pieces) == pytest.approx(wall.outline.area)
    union = shapely.union_all([p.outline for p in pieces])
    assert union.symmetric_difference(wall.outline).area < 1e-5
    assert sum(len(p.holes) for p in pieces) == len(wall.holes)
    assert all(hole.outline.difference(p.outline).area < 1e-9 for p in pieces for hole in p.holes)


def test_a_strip_of_full_height_without_windows_is_preferred():
    window = Hole(shapely.box(1, 1, 3, 2), 2.0)
    (taken,), _ = partition(Piece(OUTLINES[0], (window,)), 9.0)
    assert taken.outline.bounds == pytest.approx((7, 0, 10, 3))


def test_a_ribbon_window_is_passed_above_and_below_at_once():
    ribbon = Hole(shapely.box(0, 1, 10, 2), 10.0)
    taken, _ = partition(Piece(OUTLINES[0], (ribbon,)), 4.9)
    assert sorted(piece.outline.bounds for piece in taken) == [
        pytest.approx((0, 0, 2.5, 0.98)),
        pytest.approx((0, 2.02, 2.5, 3)),
    ]


def row_of_windows(multiplier=1):
    boxes = [shapely.box(left, 0.9, left + 1.2, 2.4) for left in (0.8, 3.1, 5.2, 7.9)]
    return Piece(OUTLINES[0], tuple(Hole(box, multiplier * box.area) for box in boxes))


@pytest.mark.parametrize("area", [1, 4.4, 5, 9, 14])
def test_piers_of_full_height_are_used_up_first(area):
    taken, _ = partition(row_of_windows(), area)
    assert sum(piece.opaque_area for piece in taken) == pytest.approx(area)
    assert all(piece.outline.bounds[1::2] == (0, 3) and not piece.holes for piece in taken)


def test_a_larger_area_holds_the_smaller_and_no_piece_is_concave():
    before = shapely.Polygon()
    for tenths in range(5, 226, 4):
        taken, left = partition(row_of_windows(), tenths / 10)
        assert all(
            p.outline.convex_hull.area == pytest.approx(p.outline.area) for p in taken + left
        )
        covered = shapely.union_all([piece.outline for piece in taken])
        assert before.difference(covered).area < 0.16
        before = covered


@pytest.mark.parametrize("area", [1, 6, 11, 15])
def test_multiplied_windows_keep_room_for_their_copies(area):
    taken, left = partition(row_of_windows(multiplier=2), area)
    assert sum(piece.opaque_area for piece in taken) == pytest.approx(area, rel=0.005)
    assert all(piece.opaque_area > 0 for piece in taken + left)
