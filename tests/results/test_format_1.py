"""Folders that version 0.1.0 wrote must open in every later release. Never regenerate them."""

import json
from pathlib import Path

import pandas as pd
import pytest

import heliomass

STORED = Path(__file__).with_name("format_1")


def test_a_comparison_opens_whole_and_can_be_saved_again(tmp_path):
    folder = STORED / "comparison"
    result = heliomass.load(folder)
    assert json.loads((folder / "summary.json").read_bytes()).items() <= result.summary.items()
    assert result.hourly.shape == pd.read_csv(folder / "hourly.csv", index_col=0).shape
    result.save(tmp_path)
    assert heliomass.load(tmp_path).hourly.equals(result.hourly)


def test_its_components_file_is_still_valid(tmp_path):
    injection = heliomass.inject("flat", STORED / "comparison" / "inputs.toml", tmp_path)
    text = injection.path.read_text(encoding="utf-8")
    assert all(f"heliomass_{name}_" in text for name in ("south", "north", "air", "water"))


def test_a_sweep_opens_whole():
    result = heliomass.load(STORED / "sweep")
    assert result.varied == ("south.area",)
    assert list(result.table["status"]) == ["ok", "failed"]
    assert list(result.table) == list(pd.read_csv(STORED / "sweep" / "results.csv"))


def test_a_search_opens_whole_with_its_best_design():
    result = heliomass.load(STORED / "search")
    assert (result.finding, result.best) == ("found", {"south.area": 6})
    assert list(result.table) == list(pd.read_csv(STORED / "search" / "results.csv"))
    saved = result.comparison.summary["saving"]["heating_kwh"]
    assert result.table["saving_heating_kwh"][0] == pytest.approx(saved)
