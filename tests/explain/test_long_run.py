"""The regression, cointegration and ARDL conclusions, on series whose truth is known."""

import numpy as np
import pytest
import statsmodels.api as sm
from scipy.signal import lfilter
from statsmodels.tsa.stattools import coint

from benchmarks import long_run as designs
from tests.explain.one_series import ar, said
from tests.tables import column, notes, refusal
from tests.tiers import mainly
from xl_tsa.limits import CELL_TEXT
from xl_tsa.locales import LANGUAGES, say
from xl_tsa.samples import sample
from xl_tsa.stats.ardl.bounds import bounds_test
from xl_tsa.stats.ardl.model import Variables, fit_levels
from xl_tsa.stats.ardl.null_distribution import statistics_from
from xl_tsa.udfs import (
    DECLARATIONS,
    ARDLFindings,
    ARDLModel,
    ARDLSelect,
    BoundsTest,
    ChosenLogs,
    CointegrationFindings,
    EngleGranger,
    IntegrationOrders,
    RegressionFindings,
    TransformedSeries,
)


def walk(seed, n=200):
    return ar(1, n=n, seed=seed)


def cells(*series, names="y x z w"):
    return [names.split()[: len(series)], *np.column_stack(series).tolist()]


def split(table):
    return [row[:1] for row in table], [row[1:] for row in table]


def cointegration(table, *settings):
    assert all(
        len(row[0]) < CELL_TEXT
        for lang in LANGUAGES
        for row in CointegrationFindings(table, *settings, lang=lang)
    )
    _header, *rows = CointegrationFindings(table, *settings)
    names = DECLARATIONS["CointegrationFindings"].shape.rows
    return {name: row[0] for name, row in zip(names, rows, strict=True)} | {"rank": rows[0][1]}


def ardl(table, orders=None):
    y, x = split(table)
    return said(ARDLFindings, y, x, orders or ARDLSelect(y, x)[1][1])


def regression(table):
    return said(RegressionFindings, *split(table))


X = walk(1)
TIED = cells(2 * X + ar(0.5, seed=2), X)
APART = cells(walk(3), walk(4))
STATIONARY = cells(ar(0.5, seed=5) + ar(0.5, seed=6), ar(0.5, seed=6), ar(0.5, seed=17))
Y_REVERTS = cells(ar(0.5, seed=8), walk(9))


def test_tied_series_are_cointegrated_on_every_sheet():
    found = cointegration(TIED)
    assert found["answer"].startswith("The series are cointegrated")
    assert (found["rank"], found["orders"]) == (1, "")
    assert "VECM of rank 1" in found["advice"]
    y, x = np.array(TIED[1:]).T
    assert f"{np.polyfit(x, y, 1)[0]:.4g}·x" in found["relation"]
    assert 35 < float(found["speed"].split("closes ")[1].split("%")[0]) < 65
    assert "finds a long-run relation" in ardl(TIED)["verdict"]
    assert ardl(TIED)["others"].endswith("tests agree.")
    assert regression(TIED)["reading"].startswith("This regression estimates a long-run relation")
    assert "significant" not in regression(TIED)["fit"]


def test_unrelated_walks_are_not_cointegrated_on_any_sheet():
    found = cointegration(APART)
    assert found["answer"].startswith("No cointegration is found")
    assert "With only" not in found["answer"]
    assert "With only 30 observations" in cointegration(APART[:31])["answer"]
    assert (found["rank"], found["relation"], found["speed"]) == (0, "", "")
    assert "VAR in differences" in found["advice"]
    tau = coint(*np.array(APART[1:]).T, maxlag=0, autolag=None)[0]
    assert f"Engle-Granger statistic is −{-tau:.3g} against a critical value of −3.37" in found["evidence"]
    assert "finds no long-run relation" in ardl(APART)["verdict"]
    assert ardl(APART)["others"].startswith("Nor is cointegration found")
    assert "should not be interpreted" in ardl(APART)["relation"]
    assert "may well be spurious" in regression(APART)["reading"]


def test_stationary_series_raise_no_question_of_cointegration():
    found = cointegration(STATIONARY)
    assert "does not arise" in found["answer"]
    assert (found["evidence"], found["advice"], found["rank"]) == (
        "",
        "The appropriate model is a VAR in levels.",
        3,
    )
    assert "not cointegration" in ardl(STATIONARY)["others"]
    assert "is not spurious" in regression(STATIONARY)["reading"]
    assert regression(STATIONARY)["fit"].endswith("the coefficient of x is significant at 5%.")


def test_two_trends_alone_make_a_regression_doubtful():
    trend = 0.1 * np.arange(200)
    assert (
        "Add a time trend" in regression(cells(trend + ar(0.3, seed=1), trend + ar(0.3, seed=2)))["reading"]
    )


def test_a_regressor_named_as_a_statistic_does_not_change_the_fit():
    values = np.array(STATIONARY[1:])
    share = sm.OLS(values[:, 0], sm.add_constant(values[:, 1:])).fit().rsquared
    assert f"explains {100 * share:.1f}%" in regression([["y", "R²", "Constant"], *STATIONARY[1:]])["fit"]


def test_a_stationary_y_is_a_degenerate_case_and_no_relation():
    assert "but a degenerate case" in ardl(Y_REVERTS)["verdict"]
    assert "should not be interpreted" in notes(ARDLModel(*split(Y_REVERTS), "1,1"))[0]
    assert "“y” is established: it seems stationary" in cointegration(Y_REVERTS)["answer"]
    assert cointegration(Y_REVERTS)["rank"] == 0
    assert regression(Y_REVERTS)["reading"].startswith("This regression may be spurious")


def test_one_wandering_series_cannot_be_cointegrated():
    assert "cannot be cointegrated: “y”" in cointegration(cells(walk(3), ar(0.5, seed=4)))["answer"]


def test_a_stationary_series_adds_to_the_rank_but_is_no_relation():
    found = cointegration(cells(walk(3), walk(4), ar(0.3, seed=5)))
    assert "give rank 1" in found["evidence"]
    assert found["answer"].startswith("No cointegration is found")
    assert found["orders"].startswith("The series z seems stationary.")


def test_a_relation_that_only_x_adjusts_to_is_missed_by_the_bounds_test_alone():
    y = walk(10)
    found = cointegration(cells(y, lfilter([0, 0.5], [1, -0.5], y) + ar(0.5, seed=11)))
    assert "though the tests disagree" in found["answer"]
    assert found["answer"].endswith(
        "by the Engle-Granger test and Johansen's test, but not by the bounds test."
    )


@pytest.mark.slow
def test_a_relation_that_only_the_bounds_test_finds_is_reported_with_the_dissent():
    samples = (designs.draw(designs.related, seed, 40, 1) for seed in range(20))
    tables = [cells(*data.T) for data in samples]
    alone = [each for each in tables if "found by the bounds test, but" in cointegration(each)["answer"]]
    assert len(alone) >= 3
    for table in alone:
        found = cointegration(table)
        assert found["answer"].endswith("not by the Engle-Granger test or Johansen's test.")
        assert found["relation"].partition(" is ")[2] == ardl(table)["relation"].partition(", ")[2]
        assert found["advice"].startswith("The appropriate model is an ARDL")
        assert "is not confirmed by" in ardl(table)["others"]


def test_a_relation_that_leaves_y_out_is_seen_by_johansen_alone():
    found = cointegration(cells(walk(3), X, X + ar(0.5, seed=2)))
    assert "cannot tell" in found["answer"]
    assert "only Johansen's test" in found["answer"]
    assert (found["rank"], found["relation"]) == (1, "")
    assert "tentative" in found["advice"]


def test_a_series_that_is_twice_integrated_draws_a_caution_and_a_label_that_its_test_supports():
    twice = cells(walk(3), walk(4).cumsum())
    assert cointegration(twice)["orders"].endswith("ruled out for x.")
    assert ardl(twice)["orders"].endswith("ruled out for x.")
    assert ardl(APART)["orders"] == ""
    for n in range(20, 40):
        for _name, *_tests, p_value, label in (row[:6] for row in IntegrationOrders(twice[:n])[1:3]):
            assert label != "I(1)" or p_value < 0.05


def test_a_series_in_logs_is_not_told_to_take_logs():
    level = 5000 + walk(4).cumsum() - walk(4).cumsum().min()
    y = split(APART)[0]
    for name, advice in (("prices", "Use its logarithm"), ("log prices", "Use its change")):
        assert advice in notes(BoundsTest(y, cells(level, names=name.replace(" ", "_")), "1,1"))[1]


def test_a_test_that_cannot_be_run_is_named_with_its_reason():
    many = [list("abcdefgh"), *np.column_stack([walk(seed) for seed in range(8)]).tolist()]
    assert regression(many)["omission"].startswith("It was not possible to run the Engle-Granger test.")
    assert regression(APART)["omission"] == ""
    assert "could not be carried out" in regression(APART[:7])["answer"]


def test_the_f_on_the_levels_of_x_is_that_of_statsmodels():
    data = designs.draw(designs.related, 1, 60, 2)
    changes, lagged = np.diff(data, axis=0), data[:-1]
    regressors = np.column_stack([np.ones(59), changes[:, 1:], lagged[:, 1:], lagged[:, 0]])
    expected = sm.OLS(changes[:, 0], regressors).fit().f_test(np.eye(6)[3:5]).fvalue
    levels = fit_levels(Variables(data, list("yxz"), np.empty((60, 0)), []), (1, 1, 1))
    assert bounds_test(levels, 0.05).on_x.f == pytest.approx(expected)
    together = np.column_stack([regressors, changes[:, 0]])
    assert statistics_from((together.T @ together)[None], 3, 53, 2)[2, 0] == pytest.approx(expected)


def test_a_model_without_the_changes_of_x_keeps_its_statistics_but_not_a_false_verdict():
    undone = 0
    for seed in range(40):
        y, x = split(designs.draw(designs.correlated_changes, seed, 40, 1).tolist())
        assert all("0" not in orders for orders in column(ARDLSelect(y, x), "Orders"))
        without, with_changes = (notes(BoundsTest(y, x, orders))[0] for orders in ("1,0", "1,1"))
        assert "finds a long-run" not in without or "finds a long-run" in with_changes
        undone += "leaves Δx out" in without
    assert undone >= 3
    assert "finds a long-run relation" in ardl(TIED, "1,0")["verdict"]
    assert ARDLSelect(*split(TIED), 2, 0)[1][1].endswith(",0")


def test_the_typed_functions_reach_the_sheets_verdict():
    for table in (TIED, APART, Y_REVERTS):
        y, x = split(table)
        assert notes(BoundsTest(y, x, ARDLSelect(y, x)[1][1]))[0] == ardl(table)["verdict"]


def test_the_residuals_and_the_stability_are_judged_both_ways():
    x, noise = ar(0.5, seed=1), ar(seed=3)
    sound = ardl(cells(x + noise, x), "1,1")
    assert "find no autocorrelation" in sound["checks"]
    assert "no sign of instability" in sound["stability"]
    assert "find autocorrelation" in regression(cells(x + ar(0.8, seed=3), x))["checks"]
    for jump in (-3, 3):  # across each of CUSUM's lines
        shifted = cells(x + noise + jump * (np.arange(200) > 60), x)
        assert "CUSUM first leaves" in ardl(shifted, "1,1")["stability"]


@pytest.mark.slow
@pytest.mark.parametrize(
    "design", mainly([d for d, most in designs.UNRELATED.items() if most], designs.correlated_changes)
)
def test_unrelated_series_seldom_draw_a_claim(design):
    assert designs.rates(design, 40, 1, range(100)).max() <= designs.UNRELATED[design]


@pytest.mark.slow
def test_a_relation_is_mostly_found_in_forty_values():
    assert designs.rates(designs.related, 40, 1, range(100)).min() >= 0.7


def test_like_series_share_one_choice_of_logs():
    table = sample("us_macro", "consumption", "income", "investment", "interest").rows()
    chosen = ChosenLogs(table)[1][0]
    assert TransformedSeries(table, chosen)[0] == [
        "log consumption",
        "log income",
        "log investment",
        "interest",
    ]
    assert ChosenLogs(TransformedSeries(table, chosen))[1] == ["none", say("diagnosis.logs_of_none", "en")]
    assert ChosenLogs(cells(500 + walk(1), 500 + walk(2)))[1][0] == "none"
    assert ChosenLogs(table, "positive")[1][0] == "positive"


def test_a_dummy_can_be_left_out_of_engle_and_grangers_regression():
    y, x = split(TIED)
    both = [[*row, "step" if at == 0 else 1 + (at > 100)] for at, row in enumerate(x)]
    assert EngleGranger(y, both, dummies="auto") == EngleGranger(y, x) != EngleGranger(y, both)
    assert "0/1 column" in refusal(EngleGranger(y, [row[1:] for row in both], dummies="auto"))
