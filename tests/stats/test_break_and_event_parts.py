"""The steps behind several breaks, regressions with ARIMA errors, DOLS and partial sums."""

from types import SimpleNamespace
from unittest.mock import Mock

import numpy as np
import pytest
import statsmodels.api as sm
from numpy.testing import assert_allclose
from scipy.linalg import toeplitz

from tests.explain.one_series import ar
from xl_tsa.errors import BadInput, NoAnswer
from xl_tsa.stats.ardl import bounds, null_distribution
from xl_tsa.stats.ardl.model import Variables, fit_levels
from xl_tsa.stats.ardl.partial_sums import pairs_in, partial_sums
from xl_tsa.stats.arima import with_regressors
from xl_tsa.stats.arima.model import Model
from xl_tsa.stats.cointegration.efficient_estimates import dynamic, fully_modified
from xl_tsa.stats.single_equations import bai_perron
from xl_tsa.stats.single_equations.bai_perron import Partition

X, Y, Z = ar(n=40, seed=2), ar(0.6, n=40), ar(n=40, seed=3)
ROWS, UNBROKEN = np.column_stack([X, Y]), Partition((), 0, 0)


@pytest.mark.parametrize("rho", [-0.5, 0.8])
def test_the_likelihood_of_broken_lines_with_ar1_errors_is_that_of_generalised_least_squares(
    monkeypatch, rho
):
    monkeypatch.setattr(bai_perron, "_CORRELATIONS", [rho])
    terms = sm.add_constant(X)
    design = np.hstack([terms, terms * (np.arange(40) >= 15)[:, None]])
    peer = sm.GLS(Y, design, toeplitz(rho ** np.arange(40))).fit()
    assert bai_perron._log_likelihood_with_ar1(ROWS, Partition((15,), 0, 0)) == pytest.approx(peer.llf)


def test_without_breaks_the_errors_may_be_an_arma_at_aics_price():
    y = np.convolve(ar(0.5, n=41), [1, 0.9], "valid")
    peer = sm.tsa.ARIMA(y, X, (1, 0, 1)).fit()
    found = bai_perron._log_likelihood_without_breaks(np.column_stack([X, y]), UNBROKEN)
    assert found == pytest.approx(peer.llf - 1, abs=1e-3)


@pytest.mark.parametrize(
    ("charges", "stays", "marginal"),
    [(1.499, False, False), (1.501, True, True), (2.249, True, True), (2.251, True, False)],
)
def test_breaks_stay_by_their_corrected_gain_in_multiples_of_bics_charge(
    monkeypatch, charges, stays, marginal
):
    """Each of two breaks adds a constant, a slope and a date."""
    gain, broken = charges * 6 * np.log(40) * 40 / (40 - 6), Partition((10, 20), 0, 0)
    monkeypatch.setattr(bai_perron, "_log_likelihood_without_breaks", lambda *_: 3)
    monkeypatch.setattr(bai_perron, "_log_likelihood_with_ar1", lambda *_: 3 + gain / 2)
    assert bai_perron._robust_choice(ROWS, [UNBROKEN, broken]) == (broken if stays else UNBROKEN, marginal)


def test_no_more_breaks_than_bics_are_weighed_again_out_of_five(monkeypatch):
    monkeypatch.setattr(bai_perron, "_robust_choice", lambda _rows, partitions: (partitions[-1], False))
    found = bai_perron.find_breaks.__wrapped__((X + 9 * (np.arange(40) >= 20))[:, None], ["y"])
    assert (found.robust.ends, len(found.partitions) - 1) == ((20,), 5)


@pytest.mark.parametrize("unit", [1e-9, 1e9])
def test_a_regime_leaves_out_only_its_idle_regressor_in_any_units(unit):
    found = bai_perron.fit_regime(unit * np.column_stack([Y, np.ones(40), X]), "ydx")
    peer = sm.OLS(Y, sm.add_constant(X)).fit()
    assert found.coefficients[1:] == [None, pytest.approx(peer.params[1])]
    assert_allclose(found.fitted, unit * peer.fittedvalues)


@pytest.mark.parametrize("method", [bai_perron.find_breaks, dynamic, fully_modified])
def test_a_collinear_regressor_is_named(method):
    with pytest.raises(NoAnswer) as refusal:
        method(np.column_stack([Y, X, 2 * X]), "yxz")
    assert refusal.value.text.facts == {"name": "z"}


def test_dols_names_the_change_that_repeats_another():
    for lag, name in ((2, "Δz(t+1)"), (-2, "Δz(t−1)")):
        with pytest.raises(NoAnswer) as refusal:
            dynamic(np.column_stack([Y, X.cumsum(), np.roll(X, lag).cumsum() + np.arange(40)]), "yxz")
        assert refusal.value.text.facts == {"name": name}


def test_dols_counts_the_rows_that_its_leads_and_lags_leave():
    with pytest.raises(BadInput) as refusal:
        dynamic(np.column_stack([Y, X, Z])[:4], "yxz", 2)
    assert refusal.value.text.facts == {"rows": 0, "coefficients": 1 + 2 + 2 * 5}


def test_without_a_clear_peak_the_effects_have_the_errors_of_generalised_least_squares(monkeypatch):
    monkeypatch.setattr(with_regressors, "covariance_of", lambda _fit: None)
    fit = with_regressors._fit.__wrapped__(Y, X[:, None], ["x"], Model(1), True)
    peer = sm.GLS(Y, sm.add_constant(X), toeplitz(fit.errors.coefficients ** np.arange(40))).fit()
    assert_allclose(fit.effect_errors, peer.bse * np.sqrt(38 / 40))


def test_with_no_regressor_and_no_constant_there_is_no_effect():
    assert not with_regressors.fit_with_regressors(
        Y, np.empty((40, 0)), [], Model(1), False
    ).effect_errors.size


@pytest.mark.parametrize(("season", "first"), [(0, "(0,1,1) drift"), (9, "(0,1,1)(0,1,1)4")])
def test_the_effects_are_first_taken_out_in_differences_and_by_the_airline_model_in_a_season(
    monkeypatch, season, first
):
    fits = Mock(return_value=SimpleNamespace(errors=SimpleNamespace(y=Y)))
    monkeypatch.setattr(with_regressors, "fit_with_regressors", fits)
    monkeypatch.setattr(with_regressors, "search", lambda *_: SimpleNamespace(fits=[Mock()]))
    with_regressors.suggested_errors(Y + season * np.resize([1, 0, -1, 0], 40), X[:, None], ["x"], 4)
    assert str(fits.call_args.args[-1]) == first


def test_two_rises_and_two_falls_make_a_pair_but_a_sum_that_turns_does_not():
    rises, falls = partial_sums(np.array([0, 1, 0.5, 0.75, 0.25, 0.25]))
    turning = falls + np.eye(6)[5] / 2
    assert [pairs_in(np.column_stack([Y[:6], rises, each])) for each in (falls, turning)] == [[(1, 2)], []]


def test_each_simulated_pair_is_the_rises_and_falls_of_one_walk():
    walks = [np.array([[2.0, 1, 4]]) * size for size in range(1, 6)]
    expected = [[2, 2, 5], [0, -1, -1], [6, 6, 15], [0, -3, -3], [10, 5, 20]]
    assert np.vstack(null_distribution._with_pairs(walks, 2)).tolist() == expected


def test_partial_sums_are_simulated_first_with_their_own_lags_and_keep_their_bounds_in_a_long_sample(
    monkeypatch,
):
    simulation = Mock(return_value=np.full((3, 3, 2), 9.0))
    monkeypatch.setattr(bounds, "_simulated_bounds", simulation)
    data = np.column_stack([ar(1), ar(1, seed=2), *partial_sums(ar(1, seed=3))])
    test = bounds.bounds_test(
        fit_levels(Variables(data, list("yzab"), np.empty((200, 0)), []), (1, 0, 3, 2)), 0.05
    )
    assert simulation.call_args.args[0] == (1, 3, 2, 0) and (test.bounds == 9).all()
