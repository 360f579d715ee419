"""GARCH's likelihood, its bounds and its starts, and the rules of docs/equations.md for returns."""

from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats
from statsmodels.tools.numdiff import approx_fprime, approx_hess

from tests.explain.one_series import ar
from xl_tsa.stats.volatility import bounds, likelihood, returns, search
from xl_tsa.stats.volatility import fit as garch
from xl_tsa.stats.volatility.mean import CONSTANT
from xl_tsa.stats.volatility.recursions import Model

Z = ar(n=80) + 0.2
POINTS = {
    Model("arch", 2): [0.1, 0.5, 0.3, 0.1],
    Model("garch"): [0.1, 0.2, 0.15, 0.6],
    Model("gjr"): [0.1, 0.2, 0.1, 0.2, 0.6],
    Model("egarch"): [0.1, -0.05, 0.3, -0.1, 0.8],
}
every_model = pytest.mark.parametrize("model", POINTS, ids=str)
every_law = pytest.mark.parametrize("tails", [[], [1 / 6]], ids=["normal", "student"])


def textbook_likelihood(point, y, model):
    """Before the sample, e² and h are the residuals' mean square, and half of the shocks are negative."""
    mean, omega, *weights = point[: 1 + len(model.names)]
    e = y - mean
    start = np.mean(e**2)
    squares, negative, z, h = [start] * 2, 0.5, None, [start]
    for shock in e:
        if model.family == "egarch":
            alpha, gamma, beta = weights
            news = 0 if z is None else alpha * (abs(z) - np.sqrt(2 / np.pi)) + gamma * z
            h.append(np.exp(omega + news + beta * np.log(h[-1])))
        else:
            terms = {"arch": [squares[-2]], "garch": [h[-1]], "gjr": [negative * squares[-1], h[-1]]}
            h.append(omega + np.dot(weights, [squares[-1], *terms[model.family]][: len(weights)]))
        squares.append(shock**2)
        negative, z = shock < 0, shock / np.sqrt(h[-1])
    if len(point) == 1 + len(model.names):
        return stats.norm.logpdf(e, scale=np.sqrt(h[1:])).sum()
    nu = 1 / point[-1]
    return stats.t.logpdf(e, nu, scale=np.sqrt(np.array(h[1:]) * (nu - 2) / nu)).sum()


@every_model
@every_law
def test_the_likelihood_and_its_derivatives_are_those_of_the_written_recursion(model, tails):
    point = np.array(POINTS[model] + tails)
    value, gradient = likelihood.log_likelihood(point, Z, model)
    assert value == pytest.approx(textbook_likelihood(point, Z, model))
    assert_allclose(
        gradient(), approx_fprime(point, textbook_likelihood, args=(Z, model), centered=True), atol=1e-5
    )
    hessian = approx_hess(point, textbook_likelihood, args=(Z, model))
    assert_allclose(likelihood.information(point, Z, model), -hessian, rtol=1e-3, atol=1e-3)


@pytest.mark.parametrize("model", [Model("gjr"), Model("egarch")], ids=str)
def test_estimates_in_the_datas_units_are_the_peak_of_the_datas_likelihood(model):
    draws, y, h = np.random.RandomState(1).standard_t(5, 300), [], 1.0
    for draw in draws * np.sqrt(3 / 5):
        y.append(draw * np.sqrt(h))
        h = 0.2 + (0.15 + 0.2 * (draw < 0)) * y[-1] ** 2 + 0.55 * h
    y = 3 + 7 * np.array(y)
    values, errors = garch.fit_garch(y, model, "student").estimates()

    def of_the_data(values):
        return textbook_likelihood([*values[:-1], 1 / values[-1]], y, model)

    assert_allclose(approx_fprime(values, of_the_data, centered=True)[1:] * errors[1:], 0, atol=0.01)
    expected = np.sqrt(np.linalg.inv(-approx_hess(values, of_the_data)).diagonal())
    assert_allclose(errors[1:], expected[1:], rtol=0.05)  # EGARCH's μ may be on a kink


def is_allowed(model, point):
    low, high, weights, margins = bounds.constraints(model, len(point))
    return bool((low <= point).all() and (point <= high).all() and (weights @ point + margins >= 0).all())


@pytest.mark.parametrize(
    ("family", "point", "allowed"),
    [
        ("garch", [-3, 0.01, 0, 0.999], True),
        ("garch", [3, 3, 0.999, 0], True),
        ("garch", [0, 0, 0.1, 0.8], False),
        ("garch", [0, 0.1, -0.01, 0.8], False),
        ("garch", [0, 0.1, 0.2, 0.8], False),
        ("garch", [0, 0.1, 0.1, 0.8, 1 / 2.2], True),
        ("garch", [0, 0.1, 0.1, 0.8, 1 / 2], False),
        ("garch", [0, 0.1, 0.1, 0.8, 1 / 200], True),
        ("garch", [0, 0.1, 0.1, 0.8, 1 / 201], False),
        ("gjr", [0, 0.1, 0, 1.9, 0], True),
        ("gjr", [0, 0.1, 0.9, -0.9, 0.5], True),
        ("gjr", [0, 0.1, 0.1, -0.11, 0.5], False),
        ("gjr", [0, 0.1, 0.1, 0.2, 0.8], False),
        ("egarch", [0, -3, -1.5, 1.5, 0.999], True),
        ("egarch", [0, 3, 1.5, -1.5, 0], True),
        ("egarch", [0, 0, 0.1, 0, 1], False),
    ],
)
def test_the_bounds_allow_just_a_positive_and_finite_variance(family, point, allowed):
    assert is_allowed(Model(family), np.array(point)) == allowed


def fit_at(model, point, z=Z):
    return garch.Fit(z, 0.0, 3.0, model, np.array(point), converged=True)


@every_model
@pytest.mark.parametrize("student", [False, True])
def test_every_start_is_inside_the_bounds_with_the_samples_mean_and_variance(model, student):
    fits = [fit_at(model, start) for start in search._starts(model, student)]
    for fit in fits:
        assert is_allowed(model, fit.point) and not any(fit.at_a_bound)
        assert (fit.point[0], fit.long_run_deviation, fit.is_student) == (0, pytest.approx(3), student)
    assert np.ptp([fit.persistence for fit in fits]) > 0.3


@every_model
def test_forecasts_settle_at_the_long_run_deviation(model):
    fit = fit_at(model, POINTS[model])
    assert fit.long_run_deviation == pytest.approx(fit.forecast(200)[-1])


@pytest.mark.parametrize(
    ("model", "inner"),
    [(Model("gjr"), Model("garch")), (Model("garch"), Model("arch")), (Model("arch", 2), Model("arch"))],
    ids=str,
)
def test_a_nested_peak_has_the_likelihood_of_its_own_model(model, inner):
    y = Z * np.repeat([1, 3, 1, 4], 20)
    nested = garch.fit_garch(y, inner, "normal")
    value, _gradient = likelihood.log_likelihood(
        search._nested_peak(nested.z, model, False, CONSTANT), nested.z, model
    )
    assert value == pytest.approx(textbook_likelihood(nested.point, nested.z, inner))


@pytest.mark.parametrize(
    ("zeros", "has_many", "misleads_student"),
    [
        (slice(0, 18, 2), False, False),
        (slice(0, 20, 2), True, False),
        (slice(4), False, False),
        (slice(5), True, False),
        (slice(0, 48, 2), True, False),
        (slice(0, 50, 2), True, True),
    ],
)
def test_ties_count_from_a_tenth_or_five_in_a_row_and_mislead_student_from_a_quarter(
    zeros, has_many, misleads_student
):
    z = ar(n=100)
    z[zeros] = 0
    normal, student = (fit_at(Model("arch"), [0, 1, 0, *tails], z) for tails in ([], [0.2]))
    assert (normal.has_many_ties, normal.is_misled_by_ties) == (has_many, False)
    assert student.is_misled_by_ties == misleads_student
    for deviation, is_absurd in ((0.09, True), (0.11, False), (1.9, False), (2.1, True)):
        scaled = replace(normal, point=np.array([0, deviation**2, 0]))
        assert scaled.is_misled_by_ties == (has_many and is_absurd)


def zigzag(level, move, length, growth=0.0, n=201):
    """Its logarithm turns every `length` steps, each of `move` robust standard deviations."""
    steps = np.resize(np.repeat([1, -1], length), n - 1) * move * stats.norm.ppf(0.75)
    logs = np.append(0, steps + growth * steps.std() / np.sqrt(n - 1)).cumsum()
    return level * np.exp(logs - np.median(logs))


@pytest.mark.parametrize(
    ("y", "is_price"),
    [
        (zigzag(29, 0.14, 20), True),
        (zigzag(29, 0.16, 20), False),
        (zigzag(30.5, 0.39, 10), True),
        (zigzag(30.5, 0.41, 10), False),
        (zigzag(5, 0.16, 20, growth=1.9), False),
        (zigzag(5, 0.16, 20, growth=2.1), True),
        (zigzag(5, 0.031, 5), False),  # n·(1 − r(1)) is 45
        (zigzag(5, 0.029, 5), True),
        (zigzag(5, 0.031, 10), True),  # and here 14
        (zigzag(0.5, 0.01, 20), True),
        (zigzag(5, 0.01, 20) - 5, False),
        (zigzag(500, 0.01, 2), False),
    ],
)
def test_a_price_is_positive_and_persistent_and_does_not_move_like_a_rate(y, is_price):
    assert returns.look_like_prices(y) == is_price


def test_the_curvature_is_measured_just_clear_of_a_kink():
    on_a_value = np.array([Z[0], -0.05, 0.3, -0.1, 0.8])
    assert 1e-6 < likelihood._beside_a_kink(on_a_value, Z)[0] - Z[0] < 1e-5
