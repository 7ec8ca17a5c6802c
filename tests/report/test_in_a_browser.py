"""Every page in Chromium: on a desktop, on a phone and in print."""

from dataclasses import replace

import pytest

import browser
from browser import layout_faults
from heliomass.report.pages import comparison_page, sweep_page
from heliomass.report.plots.style import WIDTH, legend, panels, to_svg
from pages import sweep_of, with_report

pytestmark = pytest.mark.xdist_group("client")

LONG_NAME = "ASHRAE901_OfficeMedium_STD2019_Denver_with_new_windows_v3.idf"
RESULTS = {
    "saving_cooling_kwh": -123456.0,
    "retrofit_overheating_hours": 1234,
    "economics_net_present_value": -1234567.0,
    "economics_payback_years": 23.4,
    "failed_checks": 1,
}
# How the table of cases was set while it broke its words.
FORMER_SWEEP = """<meta name="viewport" content="width=device-width"><style>
body { max-width: 796px; margin: 16px; font: 14px Arial, sans-serif; overflow-wrap: anywhere; }
th, td { padding: 4px 0 4px 14px; } th { overflow-wrap: normal; }
@media screen and (max-width: 640px) { table { display: block; overflow-x: auto; } }
</style><table style="width: 100%"><tr><th>Case<th style="overflow-wrap: anywhere">south.cover
<th>Yield, kWh/m²<th>Heating saved, kWh<th>Cooling saved, kWh<th>Hours too warm<th>Payback, years
<tr><td>1<td>double_glass<td>38.9<td>233<td>19<td>182<td>156</table>"""


def with_results(sweep, method="simulated"):
    return replace(sweep, table=sweep.table.assign(**RESULTS, method=method))


@pytest.mark.parametrize("units", ["si", "inch-pound"])
def test_a_comparison(chromium, days, heater, units):
    for result in (days, heater):
        page = comparison_page(with_report(result, units=units, title=LONG_NAME, client="A & B"))
        assert layout_faults(chromium, page) == []


@pytest.mark.parametrize(
    "sweep",
    [
        with_results(sweep_of(cover=["double_glass", "aerogel"] * 2, area=[6, 6, 24, 24])),
        with_results(sweep_of(area=[6, 24], tilt=[30, 60]), ["screened", "simulated"]),
        with_results(
            sweep_of(
                model=[LONG_NAME, "flat"],
                cover=['{ kind = "rated", u_value = 0.6, tau_alpha = 0.7 }', "aerogel"],
                shading=["false", '{ dates = ["05-15", "09-15"] }'],
            )
        ),
    ],
    ids=["tutorial", "screened", "long names"],
)
def test_a_sweep(chromium, sweep):
    assert layout_faults(chromium, sweep_page(sweep)) == []


def test_the_check_finds_broken_words_and_overflow(chromium):
    faults = layout_faults(chromium, FORMER_SWEEP)
    assert "phone: broken word: double" in faults
    assert any(fault.startswith("phone: overflow: table") for fault in faults)


def test_the_check_finds_an_unreadable_chart(chromium):
    figure, (axes,) = panels(width=WIDTH)
    legend(axes, [(axes.plot([0, 1])[0], "Baseline")])
    for text, x in (("over", 0.5), ("printed", 0.5), ("beyond the edge of the chart", 0.95)):
        axes.text(x, 0.5, text)
    page = "<style>svg { width: 100%; height: auto }</style>" + to_svg(figure)
    faults = " | ".join(layout_faults(chromium, page))
    assert "phone: unreadable chart: text of" in faults
    assert "desktop: unreadable chart: text of" not in faults
    assert '"printed" overprints "over"' in faults
    assert '"beyond the edge of the chart" is cut off' in faults


@pytest.mark.parametrize(("ci", "outcome"), [("true", pytest.fail), ("", pytest.skip)])
def test_only_ci_insists_on_a_browser(monkeypatch, tmp_path, ci, outcome):
    monkeypatch.setenv("CI", ci)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(outcome.Exception, match=r"chromium.* on PATH"), browser.started():
        pass
