from dataclasses import replace

import numpy as np
import pytest
import statsmodels.api as sm
from statsmodels.stats.diagnostic import acorr_ljungbox
from statsmodels.tsa.ar_model import AutoReg
from statsmodels.tsa.stattools import acf, pacf

from tests.explain.one_series import ar, said
from xl_tsa import udfs
from xl_tsa.explain.conclusions import correlogram, order
from xl_tsa.explain.equations import figure
from xl_tsa.locales import Text

NOISE, WALK = ar(0), ar(1, seed=3)
GROWTH = np.exp(0.03 * np.arange(200) + 0.05 * WALK)


@pytest.mark.parametrize(
    ("y", "statement"),
    [
        (NOISE, "The series is stationary in levels."),
        (WALK, "The series is stationary in first differences."),
        (GROWTH, "The series in logarithms is stationary in first differences, with a drift."),
        (NOISE[:40], "The series is treated as stationary in levels, though the sample is too short"),
        (np.ones(30), "The diagnosis of stationarity could not be carried out."),
    ],
)
def test_a_series_is_said_to_be_what_it_is(y, statement):
    findings = said(udfs.SeriesFindings, y)
    assert findings["stationarity"].startswith(statement)
    assert findings["description"].endswith(f"deviation of {figure(y.std(ddof=1))}.")


def test_white_noise_follows_ljung_box_at_the_given_level():
    y = ar(0.3, n=80, seed=3)
    q, p = acorr_ljungbox(y, [10]).iloc[0]
    assert "consistent with white noise" in said(udfs.CorrelogramFindings, y, 10, 0, p / 1.1)["answer"]
    rejected = said(udfs.CorrelogramFindings, y, 10, 0, p * 1.1)["answer"]
    assert "is not white noise" in rejected
    assert f"Q = {q:.1f}" in rejected


def test_the_correlogram_names_what_it_is_of_and_counts_its_spikes():
    r, findings = acf(WALK, nlags=40)[1:], said(udfs.CorrelogramFindings, WALK, 40)
    assert f"{r[0]:.3g}. Up to lag 40, {(abs(r) > 1.96 / 200**0.5).sum()} auto" in findings["evidence"]
    assert findings["disagreement"] == ""
    changes = said(udfs.CorrelogramFindings, GROWTH, 10, 1)["answer"]
    assert changes.startswith("The first difference of the logarithms")


@pytest.mark.parametrize(
    ("p_value", "first", "outside", "key"),
    [
        (0.01, 0.1, 0, "finding.only_jointly"),
        (0.2, -0.3, 1, "finding.only_lag_one"),
        (0.2, 0.1, 1, "finding.outside_by_chance"),
        (0.2, 0.1, 0, None),
    ],
)
def test_the_joint_test_and_the_band_are_reconciled(p_value, first, outside, key):
    found = correlogram.Conclusion(10, 0.05, 12.0, p_value, first, 0.2, outside)
    sentence = correlogram.words(found, Text("finding.the_series_0"))["disagreement"]
    assert (sentence and sentence.key) == key


@pytest.mark.parametrize(
    ("y", "significant"),
    [(NOISE, "no lag is"), (ar(0, 0.6, seed=4), "and φ2 is"), (ar(0.6, -0.5), "φ1 and φ2 are")],
)
def test_an_autoregression_names_its_true_lags(y, significant):
    findings = said(udfs.ARFindings, y, 2)
    assert f"{figure(abs(AutoReg(y, 2).fit().params[2]))}·y(t−2)" in findings["answer"]
    assert significant in findings["fit"]
    assert findings["roots"] == findings["assumption"] == findings["logs"] == ""


def test_an_autoregression_says_when_it_does_not_apply():
    assert "stationary in first differences" in said(udfs.ARFindings, WALK, 1)["assumption"]
    assert "not stationary" in said(udfs.ARFindings, ar(1.05), 1, transform="none")["roots"]
    assert "logarithms" in said(udfs.ARFindings, GROWTH, 1)["logs"]
    assert "could not be carried out" in said(udfs.ARFindings, NOISE[:8], 5)["answer"]


def test_the_order_is_the_true_one():
    findings = said(udfs.OrderFindings, ar(0.6, -0.7, n=300), 5)
    assert " is 2 by " in findings["answer"]
    assert findings["lags"].endswith("keeps lags 1 and 2.")
    assert "hardly" not in findings["cross_validation"]
    assert findings["edge"] == ""
    assert "highest tried" in said(udfs.OrderFindings, ar(0.6, -0.7), 2)["edge"]
    assert said(udfs.OrderFindings, ar(0.8), 3)["lags"].endswith("keeps lag 1 only.")
    noise = said(udfs.OrderFindings, NOISE, 3)
    assert " is 0 by " in noise["answer"]
    assert "hardly better" in noise["cross_validation"]
    assert noise["lags"].endswith("keeps none.")


@pytest.mark.parametrize(
    ("aic", "by_cv", "lags", "words"),
    [
        (2, (2, True), [2], "does not contradict"),
        (2, (2, False), [2], "does not fully agree"),
        (2, (2, True), [1], "does not fully agree"),
        (4, (2, True), [2], "is 2 by SIC. AIC, which penalises extra lags less, prefers order 4"),
    ],
)
def test_methods_that_differ_on_the_order_are_said_to(aic, by_cv, lags, words):
    found = replace(
        order.conclude(NOISE, 5, 0.5, 1),
        criteria=order.ByCriteria(aic, 2),
        cross_validation=order.ByCrossValidation(*by_cv),
        lags=lags,
    )
    assert words in order.words(found)["answer"].render("en")


@pytest.mark.filterwarnings("ignore::FutureWarning")
def test_the_worked_results_are_those_of_statsmodels():
    y = ar(0.6, -0.5)
    steps, (phi1, phi2) = said(udfs.StepFindings, y, 3, 2), sm.regression.yule_walker(y, 2, "mle")[0]
    assert steps["acf"].endswith(f"r(3) = {figure(acf(y)[3])}.")
    assert steps["pacf"].endswith(f"φ(3,3) = {figure(pacf(y, method='ldb')[3])}.")
    assert f"φ1 = {figure(phi1)}, φ2 = {figure(phi2)}" in steps["yule_walker"]
    assert f"{figure(phi1)}·y(t−1)" in said(udfs.BasicFindings, y, 2, 3)["yule_walker"]
    assert "could not be carried out" in said(udfs.StepFindings, y[:3], 4, 1)["acf"]


def test_only_a_stationary_process_has_moments():
    assert (
        said(udfs.ProcessFindings, 0.5, None, 2, 3)["moments"]
        == "The process has a mean of 4 and a variance of 4."
    )
    assert "not stationary" in said(udfs.ProcessFindings, 1)["moments"]


def test_an_arima_is_adequate_only_if_it_is_the_true_model():
    y = ar(0.6, -0.7)
    right, wrong = (said(udfs.ARIMAFindings, y, model, 1) for model in ("AR(2)", "AR(1)"))
    assert "no significant autocorrelation" in right["residuals"]
    assert "not adequate" in wrong["residuals"]
    assert right["trouble"] == ""
    assert " and " not in right["forecast"]
    assert "too many" in said(udfs.ARIMAFindings, NOISE, "0,2,1", 1)["trouble"]
    assert "too few" in said(udfs.ARIMAFindings, WALK + 5 * np.arange(200), "AR(1)", 1)["trouble"]


@pytest.mark.parametrize(
    ("findings", "name", "table", "arguments"),
    [
        ("ARIMAFindings", "forecast", "DatedForecast", ("0,1,1", 5, True, 0.2, None, "log")),
        ("ARIMAFindings", "forecast", "DatedForecast", ("0,1,1", 5, True, 0.2, None, "none")),
        ("ForecastFindings", "answer", "AutoForecast", (5, 1, 0.2)),
    ],
)
def test_a_forecast_is_that_of_its_table(findings, name, table, arguments):
    _header, first, *_between, last = getattr(udfs, table)(GROWTH, *arguments)[:6]
    steps = [f"{figure(f)} for {t} ({figure(low)} to {figure(up)})" for t, f, low, up, *_ in (first, last)]
    sentence = said(getattr(udfs, findings), GROWTH, *arguments)[name]
    assert sentence == f"The forecast, with its 80% prediction interval, is {' and '.join(steps)}."


def test_smoothing_uses_the_given_constants():
    padded = [*udfs.SmoothingConstants(1), ["", "", ""]]
    for constants in (padded, 1):
        findings = said(udfs.SmoothingFindings, [1, 4, 3, 7, 5], 1, "simple", None, constants)
        assert "is 5 for 6" in findings["answer"]
        assert f"error of 2.5 and an RMSE of {figure(7.5**0.5)}." in findings["errors"]
    assert udfs.SmoothingFindings(WALK, 1, "holt", None, [[0.5], [0.3]])[0] == ["#VALUE!"]


@pytest.mark.slow
def test_a_regression_of_walks_is_called_spurious_only_when_its_slope_is_significant():
    outcomes = set()
    for seed in range(150):
        y, x = (np.ravel(udfs.Simulate(50, seed=each, integration=1)) for each in (seed, seed + 1000))
        levels, changes = (
            bool(sm.OLS(np.diff(y, d), sm.add_constant(np.diff(x, d))).fit().pvalues[1] < 0.05)
            for d in (0, 1)
        )
        findings = said(udfs.SpuriousFindings, 50, 1, seed)
        assert ("is spurious" in findings["answer"], "by chance" in findings["changes"]) == (levels, changes)
        outcomes |= {("levels", levels), ("changes", changes)}
    assert len(outcomes) == 4
    rates = [row[2] for row in udfs.GrangerNewbold(50, 5, 300, 2)[1:] if row[1] == 1]
    experiment = said(udfs.SpuriousFindings, 50, 300, 2)["experiment"]
    assert f"{rates[0]:.0f}% of the regressions in levels, and in {rates[1]:.0f}%" in experiment
