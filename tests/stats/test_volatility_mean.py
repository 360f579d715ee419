"""GARCH with ARMA terms and a risk premium, against the equations written out date by date."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats
from statsmodels.tools.numdiff import approx_fprime, approx_hess

from tests.explain.one_series import ar
from tests.stats.test_volatility_fit import POINTS, every_model
from xl_tsa.stats.arima.model import Model as Orders
from xl_tsa.stats.volatility import bounds, likelihood, paths
from xl_tsa.stats.volatility.fit import Fit, fit_garch
from xl_tsa.stats.volatility.mean import Mean
from xl_tsa.stats.volatility.recursions import Model

Z = ar(n=40) + 0.2
MEANS = {
    "arma": (Mean(Orders(2, 0, 1)), [0.3, -0.2, 0.4]),
    "premium": (Mean(has_premium=True), [0.3]),
    "both": (Mean(Orders(3, 0, 3, chosen_ar=(3,), chosen_ma=(1, 3)), True), [0.3, 0.4, -0.2, -0.25]),
}


def textbook_walk(values, y, model, mean, ahead=0):
    """The returns, shocks and variances, carried `ahead` with no shock. `values` open with c."""
    named = dict(zip(["c", *model.names, *mean.names], values, strict=False))
    p, y = mean.arma.p, list(y)

    def expected(t, e, deviation):
        past = sum(named[f"φ{j}"] * y[t - j] for j in mean.arma.ar_lags)
        shocks = sum(named[f"θ{j}"] * e[-j] for j in mean.arma.ma_lags if j <= len(e))
        return named["c"] + past + shocks + named.get("λ", 0) * deviation

    def variance():
        if model.family == "egarch":
            z = e[-1] / np.sqrt(h[-1]) if e else None
            news = named["α"] * (abs(z) - np.sqrt(2 / np.pi)) + named["γ"] * z if e else 0
            return np.exp(named["ω"] + news + named["β"] * np.log(h[-1]))
        if model.family == "arch":
            return named["ω"] + named["α1"] * squares[-1] + named["α2"] * squares[-2]
        falls = e[-1] < 0 if e else 0.5
        return named["ω"] + (named["α"] + named.get("γ", 0) * falls) * squares[-1] + named["β"] * h[-1]

    rough, n = [], len(y)
    for t in range(p, n):
        rough.append(y[t] - expected(t, rough, 1))
    start = np.mean(np.square(rough))
    e, squares, h = [], [start] * 2, [start]
    for t in range(p, n + ahead):
        h.append(variance())
        if t >= n:
            y.append(expected(t, e, np.sqrt(h[-1])))
        e.append(y[t] - expected(t, e, np.sqrt(h[-1])))
        squares.append(e[-1] ** 2 if t < n else h[-1])
    return np.array(y), np.array(e), np.array(h[1:])


def with_plain_constant(point, model, mean):
    """A point has the premium as λ·(√h − 1)."""
    premium = point[len(model.names) + len(mean.names)] if mean.has_premium else 0
    return [point[0] - premium, *point[1:]]


def textbook_likelihood(point, model, mean):
    _y, e, h = textbook_walk(with_plain_constant(point, model, mean), Z, model, mean)
    if len(point) == 1 + len(model.names) + len(mean.names):
        return stats.norm.logpdf(e, scale=np.sqrt(h)).sum()
    nu = 1 / point[-1]
    return stats.t.logpdf(e, nu, scale=np.sqrt(h * (nu - 2) / nu)).sum()


@every_model
@pytest.mark.parametrize(("kind", "tails"), [("arma", [1 / 6]), ("premium", []), ("both", [1 / 6])])
def test_the_likelihood_and_its_derivatives_are_those_of_the_written_recursion(model, kind, tails):
    mean, terms = MEANS[kind]
    point = np.array(POINTS[model] + terms + tails)
    value, gradient = likelihood.log_likelihood(point, Z, model, mean)
    assert value == pytest.approx(textbook_likelihood(point, model, mean))
    expected = approx_fprime(point, textbook_likelihood, args=(model, mean), centered=True)
    assert_allclose(gradient(), expected, atol=1e-5)


def test_egarchs_curvature_on_a_kink_is_that_beside_it():
    model, (mean, terms) = Model("egarch"), MEANS["arma"]
    point = np.array(POINTS[model] + terms)
    point[0] += paths.path(point, Z, model, mean).shocks[0]  # which makes that shock 0
    point[0] += 1e-9
    beside = point + 2e-3 * np.eye(len(point))[0]
    expected = -approx_hess(beside, textbook_likelihood, args=(model, mean))
    assert_allclose(likelihood.information(point, Z, model, mean).diagonal(), expected.diagonal(), rtol=0.05)


@pytest.mark.parametrize("kind", MEANS)
@pytest.mark.parametrize("model", [Model("garch"), Model("arch", 2)], ids=str)
def test_forecasts_carry_the_equations_on_without_shocks(model, kind):
    mean, terms = MEANS[kind]
    point = np.array(POINTS[model] + terms)
    y, _e, h = textbook_walk(with_plain_constant(point, model, mean), Z, model, mean, ahead=6)
    fit = Fit(Z, 5.0, 3.0, model, point, True, mean)
    assert_allclose(fit.forecast_returns(6, 0.05).values, 5 + 3 * y[-6:])
    assert_allclose(fit.forecast(6), 3 * np.sqrt(h[-6:]))


@pytest.mark.parametrize(("tails", "quantile"), [([], 1.644854), ([1 / 5], 2.015048 * np.sqrt(3 / 5))])
def test_an_interval_adds_up_the_shocks_to_come_with_their_own_quantile(tails, quantile):
    fit = Fit(
        Z, 0.0, 2.0, Model(), np.array([0, 0.2, 0.1, 0.6, 0.5, 0.3, *tails]), True, Mean(Orders(1, 0, 1))
    )
    ahead, (first, second, third) = fit.forecast_returns(3, 0.1), fit.forecast(3) ** 2
    errors = np.sqrt([first, second + 0.8**2 * first, third + 0.8**2 * second + 0.4**2 * first])
    assert_allclose(ahead.errors, errors)
    assert_allclose([ahead.upper - ahead.values, ahead.values - ahead.lower], [quantile * errors] * 2, 1e-6)


@pytest.mark.parametrize("omega", [-900, 900])
@pytest.mark.parametrize("model", [Model("garch"), Model("egarch")], ids=str)
def test_a_wild_trial_point_raises_nothing(model, omega):
    point = np.array([0, omega, *POINTS[model][2:], 0.3])
    with np.errstate(all="ignore"):
        shocks = paths.path(point, Z, model, Mean(has_premium=True)).shocks
    assert np.isfinite(shocks).all()


def test_the_bounds_allow_every_stationary_and_invertible_mean():
    low, high, *_ = bounds.constraints(Model("arch"), 8, Mean(Orders(2, 0, 1), True))
    assert_allclose(high[3:7], [2 * 0.999, 0.999**2, 0.999, 10])
    assert_allclose(low[3:7], -high[3:7])


def test_the_roots_margins_and_their_slopes():
    mean, point = Mean(Orders(2, 0, 1)), np.array([9, 1.3, -0.4, -0.6])  # (1 − 0.8·B)(1 − 0.5·B)
    assert_allclose(bounds.root_margins(point[1:], mean), [0.199, 0.399])
    expected = [[0, -0.8 / 0.3, -1 / 0.3, 0], [0, 0, 0, 1]]
    assert_allclose(bounds.root_slopes(point, slice(1, 4), mean), expected, atol=1e-5)


@pytest.mark.parametrize("order", [1, 2])
def test_an_explosive_series_stops_at_the_bound_and_its_ar_terms_have_no_error(order):
    fit = fit_garch(ar(-1.03, n=120), Model("arch"), "normal", Mean(Orders(order)))
    ar_part, _ma = fit.mean.polynomials(fit.terms)
    assert np.abs(np.roots(ar_part)).max() == pytest.approx(0.999, abs=1e-6)
    assert fit.estimates()[1][-order:] == [None] * order and fit.mean_return.error is None


@pytest.mark.parametrize("seed", range(2))
def test_a_likelihood_is_never_below_that_without_the_premium_or_with_a_smaller_variance(seed):
    y = np.random.RandomState(seed).standard_t(4, 70)
    likelihoods = [
        [
            fit_garch(y, Model(family), "normal", Mean(Orders(q=1), premium)).criteria.log_likelihood
            for family in ("arch", "garch", "gjr")
        ]
        for premium in (False, True)
    ]
    assert min(np.diff(likelihoods, axis=0).min(), np.diff(likelihoods, axis=1).min()) > -1e-6
