"""The estimators and CVOrder beside R, statsmodels and the definition."""

import tracemalloc

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.special import softmax
from statsmodels.regression.linear_model import OLS, yule_walker
from statsmodels.stats.stattools import durbin_watson
from statsmodels.tsa.arima_process import arma_acovf
from statsmodels.tsa.stattools import acovf
from statsmodels.tsa.tsatools import lagmat

from tests.reference import SERIES, series, stored
from tests.tables import as_column, bare, coefficients, column, labelled, notes, refusal
from xl_tsa.udfs import ARFitted, ARLeastSquares, ARResiduals, CVOrder, MAMoments, YuleWalker

SALES = [22, 24, 25, 26, 23, 28, 30, 29, 32, 34]


def noise(n):
    return np.random.RandomState(0).standard_normal(n)


def cv(*arguments):
    return column(CVOrder(*arguments), "CV(d)")


def log_weights(y, max_order, d, h):
    x = (np.array(y) - np.mean(y)) / np.std(y, ddof=1)
    lags = [x[max_order - j : -j] for j in range(1, d + 1)]
    logs = -sum((lag[:, None] - lag) ** 2 for lag in lags) / (2 * h**2)
    np.fill_diagonal(logs, -np.inf)
    return logs, x[max_order:]


def cv_by_definition(y, max_order, d, h):
    """Softmax normalises the weights as logarithms, so it cannot be misled by underflow."""
    logs, targets = log_weights(y, max_order, d, h)
    return np.mean((targets - softmax(logs, axis=1) @ targets) ** 2)


@pytest.mark.parametrize("name", SERIES)
@pytest.mark.parametrize("order", [1, 2, 9])
def test_yule_walker_agrees_with_r(name, order):
    y = series(name)
    rows, r = YuleWalker(y, order), stored("r_stats")["series"][name]["yule_walker"][str(order)]
    correction = len(y) / (len(y) - order - 1)  # R's, which the course does not make
    assert_allclose(coefficients(rows, "φ"), r["ar"], rtol=0, atol=1e-11)
    assert_allclose(
        coefficients(rows, "φ", "Std. error"), np.array(r["se"]) / np.sqrt(correction), rtol=1e-10
    )
    assert labelled(rows, "Error variance") == pytest.approx(r["variance"] / correction, rel=1e-10)
    assert labelled(rows, "Mean") == pytest.approx(r["mean"], rel=1e-13)
    assert labelled(rows, "Constant c") == pytest.approx(r["mean"] * (1 - sum(r["ar"])), rel=1e-10)


@pytest.mark.parametrize("name", SERIES)
def test_yule_walker_agrees_with_statsmodels(name):
    ar, sigma = yule_walker(series(name), 40, method="mle", result_object=False)
    rows = YuleWalker(series(name), 40)
    assert_allclose(coefficients(rows, "φ"), ar, rtol=0, atol=1e-10)
    assert labelled(rows, "Error variance") == pytest.approx(sigma**2, rel=1e-10)


def test_yule_walker_writes_out_the_equation():
    assert notes(YuleWalker(SALES, 2))[0] == "y(t) = 12.85 + 0.5508·y(t−1) − 0.02165·y(t−2) + e(t)"


@pytest.mark.parametrize("function", [YuleWalker, CVOrder])
@pytest.mark.parametrize("name, warned", [("gdp", True), ("sunspots", False), ("nile", True)])
def test_a_trending_series_draws_a_warning(function, name, warned):
    assert any("assumes stationarity" in note for note in notes(function(series(name), 3))) == warned


@pytest.mark.parametrize("function", [YuleWalker, CVOrder])
def test_series_without_an_answer(function):
    assert "too short" in refusal(function(SALES, 10))
    assert "constant" in refusal(function([5] * 20, 2), "#NUM!")


@pytest.mark.parametrize("case", stored("kernel_reg")["cases"], ids=lambda case: case["series"])
def test_cv_agrees_with_kernel_reg(case):
    rows = CVOrder(series(case["series"]), case["max_order"], case["bandwidth"])
    best = int(np.argmin(case["cv"])) + 1
    assert_allclose(column(rows, "CV(d)"), case["cv"], rtol=1e-10)
    assert column(rows, "Chosen") == ["minimum"]
    assert labelled(rows, best, "Chosen") == "minimum"
    assert f"order is {best}," in notes(rows)[0]
    assert ("highest tried" in notes(rows)[0]) == (best == case["max_order"])


@pytest.mark.parametrize("n, orders", [(4, 1), (10, 2), (74, 14), (300, 15)])
def test_cv_defaults(n, orders):
    assert column(CVOrder(noise(n)), "Bandwidth h") == [0.5] * orders


@pytest.mark.parametrize("h", [0.5, 0.05, 0.001])
def test_an_isolated_point_gets_the_right_prediction(h):
    y = noise(500)
    y[400] = 1000
    assert (np.exp(log_weights(y, 4, 1, h)[0]).sum(axis=1) == 0).any()
    assert_allclose(cv(y, 4, h), [cv_by_definition(y, 4, d, h) for d in range(1, 5)], rtol=1e-10)


@pytest.mark.parametrize("name", ["sunspots", "nile"])
def test_auto_finds_the_best_bandwidth_at_each_order(name):
    y = series(name)
    rows = CVOrder(y, 3, "auto")
    for d in (1, 2, 3):
        score, h = labelled(rows, d, "CV(d)"), labelled(rows, d, "Bandwidth h")
        assert score == pytest.approx(cv_by_definition(y, 3, d, h), rel=1e-10)
        rivals = [0.98 * h, 1.02 * h, *np.geomspace(0.02, 10, 25)]
        assert score <= min(cv_by_definition(y, 3, d, rival) for rival in rivals)


def test_cv_does_not_depend_on_units():
    y = np.array(series("nile"))
    assert_allclose(cv(1e6 - 250 * y), cv(y), rtol=1e-11)


@pytest.mark.slow
def test_cv_of_ten_thousand_values_needs_under_200_mb():
    y = noise(10_000)
    tracemalloc.start()
    try:
        scores = cv(y)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 200e6
    assert scores[0] == pytest.approx(1, abs=0.01)  # noise cannot be predicted


@pytest.mark.parametrize("n, bandwidth", [(10_001, None), (2001, "auto")])
def test_a_search_that_would_stall_excel_is_refused(n, bandwidth):
    assert f"asks for {n}" in refusal(CVOrder(noise(n), 2, bandwidth))


@pytest.mark.parametrize("name", SERIES)
def test_least_squares_agrees_with_r(name):
    ours = [row[1:5] for row in ARLeastSquares(series(name), 3)[1:5]]
    assert_allclose(ours, stored("r_theory")["series"][name]["ar3"], rtol=1e-9)


@pytest.mark.parametrize("name", ["sunspots", "nile", "inflation"])
@pytest.mark.parametrize("order", [1, 9])
def test_least_squares_agrees_with_statsmodels(name, order):
    lags, y = lagmat(np.array(series(name)), order, "both", "sep")
    fit, n = OLS(y, np.column_stack([np.ones(len(y)), lags])).fit(), len(y)
    criteria = {"AIC": fit.aic, "SIC": fit.bic, "HQ": fit.info_criteria("hqic")}
    expected = {
        "Mean": fit.params[0] / (1 - fit.params[1:].sum()),
        "Error variance": fit.scale,
        "R²": fit.rsquared,
        "Adjusted R²": fit.rsquared_adj,
        "F": fit.fvalue,
        "Durbin-Watson": durbin_watson(fit.resid),
        "Log likelihood": fit.llf,
        "Observations": n,
        **criteria,
        **{f"{label} / n": value / n for label, value in criteria.items()},
    }
    data = as_column([name, *series(name)])
    rows = ARLeastSquares(data, order)
    assert {label: labelled(rows, label) for label in expected} == pytest.approx(expected, rel=1e-10)
    assert_allclose(labelled(rows, "F", "p-value"), fit.f_pvalue, rtol=1e-8)
    for function, values in [(ARFitted, fit.fittedvalues), (ARResiduals, fit.resid)]:
        cells = function(data, order)
        assert cells[: order + 1] == [[""]] * (order + 1)
        assert_allclose(bare(cells[order + 1 :]), values, rtol=0, atol=1e-9)


def test_an_explosive_fit_has_no_mean():
    rows = ARLeastSquares(1.1 ** np.arange(60) + noise(60), 1)
    assert labelled(rows, "Mean") == ""
    assert notes(rows)[1].startswith("The process is explosive")


def test_an_exact_fit_has_estimates_and_no_tests():
    y = 4 + 0.5 ** np.arange(12)
    rows = ARLeastSquares(y, 1)
    assert [row[1:5] for row in rows[1:3]] == [[pytest.approx(value), "", "", ""] for value in (2, 0.5)]
    assert [row[0] for row in rows] == [row[0] for row in ARLeastSquares(SALES, 1)]
    assert "y(t−2)" in refusal(ARLeastSquares(y, 2), "#NUM!")


@pytest.mark.parametrize("function", [ARLeastSquares, ARFitted, ARResiduals])
def test_least_squares_needs_variation_and_a_degree_of_freedom(function):
    assert "too short" in refusal(function(SALES[:9], 4))
    assert "constant" in refusal(function([3] * 10, 1), "#NUM!")


@pytest.mark.parametrize("ma", [[0.5], [-0.6], [2.5], [0.5, 0.3], [-0.4, 0.2, 0.3], [0.3, 0, 0, -0.4]])
def test_ma_moments_is_the_invertible_process_with_the_sample_autocovariances(ma):
    y = 10 + np.convolve(noise(2000), [1, *ma], "valid")
    rows = MAMoments(y, len(ma))
    theta = [1, *coefficients(rows, "θ")]
    implied = arma_acovf([1], theta, len(theta), labelled(rows, "Error variance"))
    assert_allclose(implied, acovf(y, nlag=len(ma)), rtol=0, atol=1e-12)
    assert np.abs(np.roots(theta)).max() < 1
    assert labelled(rows, "Mean") == labelled(rows, "Constant c") == pytest.approx(y.mean())


def test_ma_moments_of_an_uncorrelated_series_are_zero():
    assert coefficients(MAMoments([1, 0, -1, 0], 1), "θ") == [0]


def test_ma_moments_says_when_no_process_matches():
    assert "MA(1)" in refusal(MAMoments([20, 30, 10, 20, 20], 1), "#NUM!")  # r(1) is −0.5 exactly
    assert "MA(2)" in refusal(MAMoments(series("gdp"), 2), "#NUM!")
