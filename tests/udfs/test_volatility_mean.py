"""The `mean` of GARCH and its kin: against other programs, and on data whose truth is known."""

from dataclasses import replace

import numpy as np
import pytest
from arch import univariate
from numpy.testing import assert_allclose
from statsmodels.stats.diagnostic import acorr_ljungbox

from benchmarks.garch_mean import simulated
from tests.reference import stored
from tests.reference.garch_means import DATASETS, SHIFT, returns
from tests.tables import bare, column, labelled, notes, refusal
from xl_tsa import udfs
from xl_tsa.explain.conclusions import garch_mean
from xl_tsa.stats.arima.model import Model as Orders
from xl_tsa.stats.volatility import search
from xl_tsa.stats.volatility.fit import Fit, fit_garch
from xl_tsa.stats.volatility.mean import Mean
from xl_tsa.stats.volatility.recursions import Model

VARIANCES = {
    "garch": univariate.GARCH,
    "gjr": lambda: univariate.GARCH(o=1),
    "egarch": lambda: univariate.EGARCH(o=1),
    "arch(2)": lambda: univariate.ARCH(2),
}


def estimated(rows, header):
    """The coefficients in the peers' order, which has no μ beside a constant."""
    kept = [row for at, row in enumerate(rows) if at < 2 or row[0] != "μ"]
    last = [row[0] for row in kept].index("Persistence")
    return np.array(column(kept[:last], header))


def distance(rows, estimates, errors):
    """The largest, in the peer's standard errors."""
    return np.abs((estimated(rows, "Estimate") - estimates) / np.array(errors)).max()


def said(rows):
    return " ".join(notes(rows))


@pytest.mark.parametrize("name", DATASETS)
@pytest.mark.parametrize(
    ("model", "mean", "lags"),
    [
        ("garch", "AR(1) in-mean", 1),
        ("egarch", "in-mean", 0),
        ("arch(2)", "in-mean", 0),
        ("garch", "2,0,0", 2),
    ],
)
def test_ar_terms_and_a_premium_are_those_of_the_arch_package(name, model, mean, lags):
    y = np.array(returns(name))
    kind = univariate.ARCHInMean if "in-mean" in mean else univariate.ARX
    start = univariate.ARX(y, lags=lags).fit().params["sigma2"]
    peer = kind(y, lags=lags, volatility=VARIANCES[model]())
    peer = peer.fit(disp="off", cov_type="classic", backcast=start, tol=1e-10)
    rows = udfs.GARCH(y, model, "normal", mean)
    assert distance(rows, peer.params, peer.std_err) < 0.02
    assert_allclose(estimated(rows, "Std. error"), peer.std_err, rtol=0.02)
    assert labelled(rows, "Log likelihood") == pytest.approx(peer.loglikelihood, abs=0.005)
    assert labelled(rows, "Observations") == peer.nobs
    assert labelled(rows, "SIC") == pytest.approx(peer.bic, abs=0.01)
    deviations = udfs.GARCHVolatility(y, model, "normal", mean)
    assert deviations[:lags] == [[""]] * lags
    assert_allclose(bare(deviations[lags:]), peer.conditional_volatility[lags:], rtol=2e-3)


@pytest.mark.parametrize("case", stored("garch_means")["fGarch"])
def test_ma_terms_are_those_of_fgarch(case):
    """It sets the first shocks to 0 and starts the variance otherwise, hence the wider margins."""
    (name, mean), peer = case.split(), stored("garch_means")["fGarch"][case]
    y = np.array(returns(name)) + SHIFT
    rows = udfs.GARCH(y, mean=mean)
    assert distance(rows, peer["estimates"], peer["errors"]) < 0.15
    assert_allclose(estimated(rows, "Std. error"), peer["errors"], rtol=0.1)
    assert_allclose(
        column(udfs.GARCHMeanForecast(y, 3, mean=mean), "Forecast"), peer["forecasts"], atol=0.005
    )


@pytest.mark.parametrize("case", stored("garch_means")["gretl"])
def test_an_arma_with_a_premium_is_that_of_gretl(case):
    (name, model, law), peer = case.split(), stored("garch_means")["gretl"][case]
    rows = udfs.GARCH(returns(name), model, law, "1,0,1 in-mean")
    assert distance(rows, peer["estimates"], peer["errors"]) < 0.02
    assert labelled(rows, "Log likelihood") == pytest.approx(peer["log_likelihood"][0], abs=1e-3)
    if model != "egarch":  # where gretl's differences cross the kinks
        assert_allclose(estimated(rows, "Std. error"), peer["errors"], rtol=0.05)


def test_forecasts_checks_and_the_mean_are_those_of_the_arch_package_and_statsmodels():
    y = 0.2 + simulated([0.5, -0.3])
    rows, fitted = udfs.GARCH(y, "gjr", mean="AR(2)"), {"model": "gjr", "mean": "AR(2)"}
    model = univariate.ARX(y, lags=2, volatility=VARIANCES["gjr"]())
    peer = model.fix(estimated(rows, "Estimate")).forecast(horizon=6)
    ahead = udfs.GARCHMeanForecast(y, 6, **fitted)
    assert_allclose(column(ahead, "Forecast"), peer.mean.iloc[-1])
    assert_allclose(column(ahead, "Std. error"), np.sqrt(peer.variance.iloc[-1]))
    assert_allclose(column(ahead, "Upper"), peer.mean.iloc[-1] + 1.959964 * np.sqrt(peer.variance.iloc[-1]))
    assert_allclose(column(udfs.GARCHForecast(y, 6, **fitted), "Variance"), peer.residual_variance.iloc[-1])
    assert "of the shocks" in said(udfs.GARCHForecast(y, 6, **fitted))

    constant, first, second = estimated(rows, "Estimate")[:3]
    z = (y[2:] - constant - first * y[1:-1] - second * y[:-2]) / bare(udfs.GARCHVolatility(y, **fitted)[2:])
    checks = udfs.GARCHCheck(y, **fitted)
    assert column(checks, "Degrees of freedom") == [8, 10, 4, 2]
    assert checks[1][3] == pytest.approx(acorr_ljungbox(z, [10], model_df=2).lb_pvalue.item())

    slopes = np.array([1, *[labelled(rows, "μ")] * 2]) / (1 - first - second)
    covariance = model.fit(disp="off", cov_type="classic").param_cov.to_numpy()[:3, :3]
    assert labelled(rows, "μ") == pytest.approx(constant / (1 - first - second))
    assert labelled(rows, "μ", "Std. error") == pytest.approx(np.sqrt(slopes @ covariance @ slopes), rel=0.02)


def test_a_large_mean_still_leaves_the_ljung_box_test_three_degrees_of_freedom():
    assert column(udfs.GARCHCheck(simulated(), "arch(1)", mean="AR(12)"), "Degrees of freedom")[:2] == [3, 10]


@pytest.mark.parametrize(
    ("mean", "labels", "written"),
    [
        ("0,0,1", "μ θ1", "ARMA(0,1): y(t) = {} + e(t) + {}·e(t−1)."),
        ("in-mean", "c λ", "has a risk premium: y(t) = {} + {}·√h(t) + e(t)."),
        ("AR([3])", "c φ3 μ", "ARMA([3],0): y(t) = {} + {}·y(t−3) + e(t)."),
        ("1,0,0 in-mean", "c φ1 λ", "premium: y(t) = {} + {}·y(t−1) + {}·√h(t) + e(t)."),
    ],
)
def test_the_means_rows_come_first_and_make_its_equation(mean, labels, written):
    rows, labels = udfs.GARCH(simulated([0.3, 0, 0.2], premium=0.7), mean=mean), labels.split()
    labels[0] = labels[0].replace("c", "Constant c")
    assert [row[0] for row in rows[1 : len(labels) + 2]] == [*labels, "ω"]
    assert written.format(*(f"{labelled(rows, label):.4g}" for label in labels)).replace("-", "−") in said(
        rows
    )


def test_the_comparison_fits_every_model_with_the_mean():
    y = simulated([0.5])
    best = udfs.GARCHSelect(y, "AR(1)")[1]
    assert best[1:3] == ["garch(1,1)", "normal"]
    for _rank, model, law, log_likelihood, *_ in udfs.GARCHSelect(y, "AR(1)")[1:]:
        assert log_likelihood == labelled(udfs.GARCH(y, model, law, "AR(1)"), "Log likelihood")


def test_units_change_only_the_constant_and_omega():
    y = simulated([0.95], premium=0.1) - 2
    large, small = (udfs.GARCH(y * unit, mean="1,0,0 in-mean") for unit in (0.15, 0.0015))
    for header in ("Estimate", "Std. error"):
        assert_allclose(
            estimated(large, header), estimated(small, header) * [100, 1, 1, 1e4, 1, 1], rtol=1e-3
        )
    assert "fractions" in said(small) and "fractions" not in said(large)


def how_many_of_ten(words, function, mean, **truth):
    """Of ten samples, since a test at 5% is wrong on some."""
    return sum(words in said(function(simulated(seed=seed, **truth), mean=mean)) for seed in range(10))


@pytest.mark.parametrize(
    ("premium", "verdict"),
    [(0.8, "positive and significant"), (-0.8, "negative and significant"), (0, "not significant")],
)
def test_a_premium_is_found_with_its_sign_and_only_where_there_is_one(premium, verdict):
    assert how_many_of_ten(f"The risk premium is {verdict}", udfs.GARCH, "in-mean", premium=premium) >= 8


def test_the_premiums_sentence_has_the_tables_figures():
    rows = udfs.GARCH(returns("sp500"), mean="in-mean")
    assert f"(λ = {labelled(rows, 'λ'):.3g}, p = {labelled(rows, 'λ', 'p-value'):.3f})" in said(rows)
    assert "premium" not in said(udfs.GARCH(returns("sp500"), mean="2,0,0"))


def test_a_premium_is_not_tested_where_the_variance_ignores_the_shocks_or_follows_the_zeros():
    draws = np.random.RandomState(1)
    noise = draws.standard_normal(600)
    assert "cannot be tested" in said(udfs.GARCH(noise * np.resize([3, 0.3], 600), "arch(1)", mean="in-mean"))
    assert "cannot be tested" in said(
        udfs.GARCH(simulated() * (noise > -0.5), "arch(1)", "student", "in-mean")
    )


def test_a_climb_that_is_cut_short_says_so_and_tests_no_premium(monkeypatch):
    monkeypatch.setitem(search._CLIMB, "maxiter", 2)
    rows = udfs.GARCH(simulated(premium=0.8, seed=77), mean="in-mean")
    assert "did not converge" in said(rows) and "cannot be tested" in said(rows)
    fit = fit_garch(simulated(premium=0.8), Model(), "normal", Mean(has_premium=True))
    assert garch_mean.conclude(replace(fit, converged=False)).premium.p_value is None


@pytest.mark.parametrize(
    ("mean", "verdict"),
    [
        (None, "a constant mean is too simple. Try an ARMA mean"),
        (
            "in-mean",
            "which makes its test unreliable. Add an ARMA mean",
        ),
        ("1,0,0", "this ARMA mean is not adequate. Try other orders"),
        ("1,0,1", "no autocorrelation left"),
    ],
)
def test_autocorrelation_is_left_until_the_mean_is_the_true_one(mean, verdict):
    assert how_many_of_ten(verdict, udfs.GARCHCheck, mean, ar=[0.5], ma=[0.6]) >= 8


def test_a_constant_mean_that_is_true_gets_no_advice_and_a_persistent_series_no_warning_with_ar_terms():
    assert how_many_of_ten("autocorrelat", udfs.GARCHCheck, None) <= 2
    assert "strongly autocorrelated" in said(udfs.GARCH(simulated([0.9])))
    assert "strongly autocorrelated" not in said(udfs.GARCH(simulated([0.9]), mean="AR(1)"))


@pytest.mark.parametrize(
    ("phi", "theta", "trouble"),
    [
        (0.5, -0.41, "nearly cancel"),
        (0.5, -0.39, None),
        (0.5, 0.5, None),
        (0.995, -0.95, "nearly cancel"),
        (0.991, 0, "may not be stationary"),
        (0.989, 0, None),
        (0, -0.991, "once too often"),
        (0, -0.989, None),
    ],
)
def test_roots_that_cancel_or_touch_the_circle_are_named(phi, theta, trouble):
    fit = Fit(
        simulated(n=60), 0, 1, Model("arch"), np.array([0, 1, 0.2, phi, theta]), True, Mean(Orders(1, 0, 1))
    )
    _equation, _premium, warning = garch_mean.words(garch_mean.conclude(fit))
    assert trouble in warning.render("en") if trouble else warning is None


@pytest.mark.parametrize(
    ("usual", "others"),
    [
        (None, ["", "0,0,0", "Constant", "none"]),
        ("1,0,1", ["(1, 0, 1)", "ARMA(1,1)", "1;0;1", "١،٠،١", [1.0, 0.0, 1.0]]),
        ("in-mean", [" In Mean", "in_mean", "GARCH-M", "garch-in-mean", "0,0,0 in-mean"]),
        ("1,0,0 in-mean", ["in-mean, AR(1)", "(1,0,0)+in-mean", "ar(1) with in-mean", [1, 0, 0, "in-mean"]]),
    ],
)
def test_a_mean_may_be_written_in_several_ways(usual, others):
    expected = udfs.GARCH(simulated([0.5]), mean=usual)
    assert expected[0][0] == "Term"
    assert [udfs.GARCH(simulated([0.5]), mean=each) for each in others] == [expected] * len(others)


@pytest.mark.parametrize(
    ("cause", "means"),
    [
        ("is no mean equation", ["arma", 101, 1.1, "1,1", "in-variance", "1,0,-1", "1,0,0 in-mean 1", True]),
        ("takes a difference", ["1,1,1", "0,9,0 in-mean", "(0,0,1)(0,1,0)12"]),
        ("no seasonal part and no trend", ["(1,0,0)(1,0,0)12", "(1,0,0)(9,0,0)12", "(1,0,0) trend"]),
        ("at most 12 AR and MA terms together, with lags up to 24", ["7,0,6", "AR([25])", "MA(99)"]),
    ],
)
def test_a_mean_that_cannot_be_fitted_is_refused_with_its_cause(cause, means):
    for mean in means:
        assert cause in refusal(udfs.GARCH(simulated(), mean=mean)), mean


def test_a_mean_needs_enough_returns_not_too_many_and_some_randomness():
    assert "at least 51" in refusal(udfs.GARCH(simulated(n=50), mean="AR(1)"))
    assert "at least 62" in refusal(udfs.GARCH(simulated(n=61), mean="2,0,2 in-mean"))
    assert labelled(udfs.GARCH(simulated(n=51), "arch(1)", mean="AR(1)"), "Observations") == 50
    assert "terms of the mean" in refusal(udfs.GARCH(simulated(n=5001), mean="AR(12)"))
    assert "exactly" in refusal(udfs.GARCH(np.resize([1.0, -2.0], 80), mean="AR(1)"), "#NUM!")
