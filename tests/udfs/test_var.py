"""The VAR, and the responses, decompositions and forecasts of a VAR or a VECM."""

from functools import cache

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.stats import jarque_bera, norm
from statsmodels.stats.diagnostic import acorr_ljungbox
from statsmodels.tsa.vector_ar.var_model import VAR

from tests.reference import stored
from tests.reference.gretl_systems import DATASETS, HORIZON, TRENDS, VECMS, cells
from tests.tables import as_column, column, notes
from xl_tsa import udfs
from xl_tsa.samples import sample
from xl_tsa.stats.cointegration.vecm import fit_vecm
from xl_tsa.stats.vector_autoregression.bands import delta_bands
from xl_tsa.stats.vector_autoregression.var import fit_var

GRETL = stored("gretl_systems")
MODELS = [(name, None, 2) for name in DATASETS] + [model[:3] for model in VECMS if model[3] == 3]
Z = norm.ppf(0.975)


@cache
def statsmodels_var(name, lags=2):
    return VAR(np.array(cells(name)[1:])).fit(lags)


@pytest.mark.parametrize("name", DATASETS)
@pytest.mark.parametrize("trend", TRENDS)
def test_estimates_and_roots_agree_with_gretl(name, trend):
    data, gretl = cells(name), GRETL[f"var {name} {trend}"]
    found = {(row[0], row[1]): row[2:4] for row in udfs.VARModel(data, 2, trend)}
    terms = ["Constant c"] * (trend != "none") + [f"{each}(t−{lag})" for each in data[0] for lag in (1, 2)]
    ours = np.array([[found[each, term] for each in data[0]] for term in terms + ["t"] * (trend == "trend")])
    assert_allclose(ours[..., 0], gretl["coefficients"], rtol=1e-6)
    assert_allclose(ours[..., 1], gretl["errors"], rtol=1e-6)
    assert found["System", "Log likelihood"][0] == pytest.approx(gretl["log_likelihood"], abs=1e-6)
    roots = udfs.VARRoots(data, 2, trend)
    assert_allclose(column(roots, "Modulus of G"), sorted(gretl["moduli"], reverse=True), rtol=1e-7)
    assert notes(roots)[0].startswith("The VAR is not stable") == (max(gretl["moduli"]) >= 1)


def test_means_and_error_variances_agree_with_statsmodels():
    rows, fit = udfs.VARModel(cells("us")), statsmodels_var("us")
    assert_allclose([row[2] for row in rows if row[1] == "Mean"], fit.mean(), rtol=1e-6)
    assert_allclose([row[2] for row in rows if row[1] == "Error variance"], fit.sigma_u.diagonal())


@pytest.mark.parametrize("name", DATASETS)
def test_the_order_agrees_with_gretl_and_statsmodels(name):
    rows = udfs.VAROrder(cells(name), 4)
    ours = [column(rows, f"{criterion} / n")[1:] for criterion in ("AIC", "SIC", "HQ")]
    assert_allclose(np.transpose(ours), GRETL[f"order {name}"]["criteria"], rtol=1e-8)
    best = VAR(np.array(cells(name)[1:])).select_order(4)
    assert f"is {best.aic} by AIC, {best.bic} by SIC and {best.hqic} by HQ" in notes(rows)[0]


@pytest.mark.parametrize("name", DATASETS)
def test_residual_checks_agree_with_statsmodels(name):
    fit = statsmodels_var(name)
    tests = fit.test_whiteness(10, adjusted=True), fit.test_normality()
    expected = [(test.test_statistic, test.df, test.pvalue) for test in tests]
    for residuals in fit.resid.T:
        (q, p_value), normal = acorr_ljungbox(residuals, [10], model_df=2).iloc[0], jarque_bera(residuals)
        expected += [(q, 8, p_value), (normal.statistic, 2, normal.pvalue)]
    assert_allclose([row[2:5] for row in udfs.VARCheck(cells(name))[1:]], expected, rtol=1e-6, atol=1e-12)


@pytest.mark.parametrize("name", DATASETS)
def test_causality_agrees_with_gretl(name):
    rows, names = udfs.GrangerCausality(cells(name))[1:], cells(name)[0]
    assert_allclose([(row[2], row[5]) for row in rows], GRETL[f"causality {name}"], rtol=1e-6)
    assert [row[:2] for row in rows[: len(names) - 1]] == [[cause, names[0]] for cause in names[1:]]


@pytest.mark.parametrize(("name", "rank", "lags"), MODELS)
def test_responses_decompositions_and_forecasts_agree_with_gretl(name, rank, lags):
    data = cells(name)
    gretl = GRETL[f"vecm {name} {rank} {lags} 3" if rank else f"var {name} constant"]
    n, k = len(data) - 1 - lags, len(data[0])
    to_ours = 1 if rank else np.sqrt(n / (n - 1 - k * lags))  # gretl divides the covariance by n

    responses = column(udfs.ImpulseResponse(data, lags, HORIZON - 1, rank), "Response")
    assert_allclose(responses, to_ours * np.ravel(gretl["responses"], "F"), rtol=1e-6, atol=1e-12)
    shares = [row[3:] for row in udfs.VarianceDecomposition(data, lags, HORIZON, rank)[1:]]
    theirs = 100 * np.reshape(gretl["shares"], (HORIZON, k, k)).swapaxes(0, 1).reshape(-1, k)
    assert_allclose(shares, theirs, atol=1e-6)
    values, errors = np.ravel(gretl["forecasts"], "F"), to_ours * np.ravel(gretl["spreads"], "F")
    margins = norm.ppf(0.95) * errors
    forecasts = [row[2:] for row in udfs.VARForecast(data, lags, HORIZON, rank, 0.1)[1:]]
    assert_allclose(forecasts, np.transpose([values, errors, values - margins, values + margins]), rtol=1e-6)


def test_dated_forecasts_continue_the_quarters():
    data, fit = cells("us"), statsmodels_var("us")
    rows = udfs.DatedVARForecast(data, 2, 3, None, None, as_column(["quarter", *sample("us_macro").times]))
    assert column(rows, "Time") == ["2009Q4", "2010Q1", "2010Q2"] * 4
    for header, theirs in zip(
        ("Forecast", "Lower", "Upper"), fit.forecast_interval(fit.endog, 3), strict=True
    ):
        assert_allclose(column(rows, header), theirs.ravel("F"), rtol=1e-7)


@pytest.mark.parametrize("name", DATASETS)
@pytest.mark.parametrize("lags", [1, 3])
def test_delta_bands_are_statsmodels_asymptotic_ones(name, lags):
    system = fit_var(np.array(cells(name)[1:]), cells(name)[0], lags).system
    bands, theirs = delta_bands(system, 8), statsmodels_var(name, lags).irf(8)
    values, margins = theirs.orth_irfs.ravel("F"), Z * theirs.stderr(orth=True).ravel("F")
    assert_allclose(bands.lower.ravel("F"), values - margins, rtol=1e-5, atol=1e-10)
    assert_allclose(bands.upper.ravel("F"), values + margins, rtol=1e-5, atol=1e-10)


@pytest.mark.slow
def test_vecm_bands_match_the_spread_of_estimates_over_simulated_samples():
    """A standard deviation from 400 samples is uncertain by 3.5%, and four times that is allowed."""
    samples, n = 400, 600
    shocks = np.random.RandomState(1).standard_normal((n, samples, 2)) @ [[1, 0.5], [0, 1]]
    y, short_run = np.zeros_like(shocks), np.array([[0.3, 0.1], [-0.2, 0.2]])
    for t in range(2, n):
        correction = np.outer(y[t - 1] @ [1, -1], [-0.3, 0.1])
        y[t] = y[t - 1] + 0.1 + correction + (y[t - 1] - y[t - 2]) @ short_run + shocks[t]
    systems = [fit_vecm(data, ["a", "b"], 1, 2).system for data in y.swapaxes(0, 1)]
    spread = np.std([system.responses(8) for system in systems], axis=0, ddof=1)
    assert_allclose(np.mean([system.response_errors(8) for system in systems], axis=0), spread, rtol=0.14)
