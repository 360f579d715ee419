"""A VAR's form, lags and findings, on series whose truth is known."""

import re

import numpy as np
import pytest
from statsmodels.tsa.api import VAR

from tests.explain.one_series import ar, said
from tests.explain.test_long_run import APART, STATIONARY, TIED, X, cells, walk
from tests.tables import refusal
from xl_tsa.udfs import SeasonalDummies, TransformedSeries, VARFindings, VARSettings

QUARTERS = [["quarter"], *([f"{1950 + at // 4}Q{at % 4 + 1}"] for at in range(200))]


@pytest.mark.parametrize(
    ("table", "differences", "reason", "test"),
    [
        (STATIONARY, "(0,0,0)", "every series seems stationary", "Granger"),
        (TIED, "(0,0)", "appear to be cointegrated", "Toda-Yamamoto"),
        (APART, "(1,1)", "no cointegration is found", "Granger"),
        (cells(ar(0.5, seed=8), walk(9)), "(0,1)", "differences of x, which alone", "Granger"),
        (cells(ar(0.5, seed=8), walk(3), walk(4)), "(0,1,1)", "differences of x and z, since", "Granger"),
        (cells(ar(0.5, seed=8), X, X + ar(0.5, seed=2)), "(0,0,0)", "appear to be coint", "Toda-Yamamoto"),
        (cells(walk(3), X, X + ar(0.5, seed=2)), "(0,0,0)", "cannot tell", "Toda-Yamamoto"),
        (cells(walk(3), walk(4).cumsum()), "(1,2)", "no cointegration is found", "Granger"),
    ],
)
def test_only_series_that_are_integrated_and_not_cointegrated_are_differenced(
    table, differences, reason, test
):
    found = said(VARFindings, table)
    assert VARSettings(table)[1][0] == differences
    assert reason in found["form"]
    assert found["causality"].startswith(f"By the {test} test")
    assert ("is stable" in found["stability"]) == (test == "Granger")


def test_the_user_overrules_the_form_and_the_lags():
    assert said(VARFindings, APART, 3, 0)["form"] == "The model is specified as a VAR(3) in levels."
    assert "Toda-Yamamoto" in said(VARFindings, APART, 3, 0)["causality"]
    assert re.fullmatch(
        r".* specified as .* differences of all the series.", said(VARFindings, TIED, None, 1)["form"]
    )
    assert said(VARFindings, STATIONARY, 3)["lags"].endswith("suggest 1.")


def test_the_lags_are_the_criterions_raised_while_the_residuals_fail():
    second_order = cells(ar(0.2, 0.5, seed=1), ar(0.5, seed=2))
    assert VARSettings(second_order)[1][1] == 2
    assert said(VARFindings, second_order)["lags"].endswith("SIC prefers.")
    assert "no significant autocorrelation" in said(VARFindings, second_order)["residuals"]
    assert "Try more lags" in said(VARFindings, second_order, 1)["residuals"]
    assert "no lags at all" in said(VARFindings, cells(ar(seed=1), ar(seed=2)))["lags"]
    fifth_order = cells(ar(0.4, 0, 0, 0, 0.33, seed=1), ar(0.5, seed=2), ar(0.5, seed=3))
    peer = VAR(np.array(fifth_order[1:]))
    assert (peer.select_order(8).bic, peer.fit(1).test_whiteness(10, adjusted=True).pvalue < 0.05) == (
        1,
        True,
    )
    assert "raised from SIC's 1 to " in said(VARFindings, fifth_order)["lags"]
    assert "no significant" in said(VARFindings, fifth_order)["residuals"]
    beyond_reach = cells(ar(*[0] * 8, 0.7, seed=1), ar(0.5, seed=2))
    assert "the sample allows no more lags" in said(VARFindings, beyond_reach, None, 0)["residuals"]


def test_the_cause_is_named_before_the_effect():
    x = ar(0.5, seed=1)
    led = cells(np.append(0, x[:-1]) + ar(seed=2), x)
    assert re.search(
        r"5%, x Granger-causes y \(F = [\d.]+, p < 0.001\).$", said(VARFindings, led)["causality"]
    )
    assert "no single series" in said(VARFindings, cells(ar(0.5, seed=3), x))["causality"]


def test_an_explosive_system_is_not_stable():
    assert "not stable" in said(VARFindings, cells(ar(1.03, seed=1), ar(0.5, seed=2)), 1, 0)["stability"]


def test_seasonal_dummies_are_taken_where_the_changes_differ_by_season():
    seasonal = cells(walk(3) + np.resize([2, 0, -2, 0], 200), walk(4))
    assert [SeasonalDummies(seasonal, word, QUARTERS)[1][0] for word in ("auto", "yes", "no")] == [4, 4, 1]
    assert [SeasonalDummies(seasonal, word, QUARTERS)[1][0] for word in ("oui", "لا", False)] == [4, 1, 1]
    assert [SeasonalDummies(APART, word, QUARTERS)[1][0] for word in ("auto", "yes")] == [1, 4]
    assert "show a season" in refusal(SeasonalDummies(APART, "yes"))


def test_each_series_is_differenced_on_its_own_rows_and_a_dummy_never():
    table = [["a", "b", "step"], [1, 1, 0], [4, 2, 0], [9, 4, 1], [16, 8, 1]]
    assert TransformedSeries(table, "none", "(2,0,1)") == [
        ["Δ²a", "b", "step"],
        ["", 1, 0],
        ["", 2, 0],
        [2, 4, 1],
        [2, 8, 1],
    ]
    assert TransformedSeries(table, "none", 1)[4] == [7, 4, 1]
    assert "one such number for each" in refusal(TransformedSeries(table, "none", "(1,1)"))


def test_the_findings_say_when_another_order_of_the_series_finds_cointegration():
    """The third walk is tied to the second, and the first to neither."""
    alone, walk, noise = np.random.RandomState(1).standard_normal((3, 40))
    alone, walk = alone.cumsum(), walk.cumsum()

    def form(third):
        rows = [["a", "b", "c"], *np.column_stack([alone, walk, third]).tolist()]
        return VARFindings(rows)[1][0]

    assert "No cointegration is found in this order of the series, but it is with “" in form(walk + noise)
    assert form(noise.cumsum()).endswith("no cointegration is found.")
