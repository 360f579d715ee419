"""The parts of a VAR, a VECM and a bounds test that their headline figures do not show."""

import numpy as np
import pytest
import statsmodels.api as sm
from numpy.testing import assert_allclose
from statsmodels.tsa.api import VAR
from statsmodels.tsa.vector_ar.vecm import VECM, coint_johansen

from tests.explain.one_series import ar
from xl_tsa.stats.ardl import bounds, common_lags, null_distribution, verdict
from xl_tsa.stats.ardl.model import Variables, fit_levels
from xl_tsa.stats.ardl.selection import best_orders
from xl_tsa.stats.cointegration import johansen
from xl_tsa.stats.cointegration.vecm import fit_vecm
from xl_tsa.stats.vector_autoregression import bands, short_run, structural_bands, var
from xl_tsa.stats.vector_autoregression.outside import Outside
from xl_tsa.stats.vector_autoregression.restrictions import Zeros
from xl_tsa.stats.vector_autoregression.structural import blanchard_quah

X, Z = ar(1, n=50, seed=3), ar(1, n=50, seed=4)
DATA = np.column_stack([5 + X + ar(0.5, n=50), X, Z])
NO_COLUMNS = np.empty((50, 0))


@pytest.mark.parametrize(("trend", "code"), [("none", "n"), ("constant", "c"), ("trend", "ct")])
def test_a_vars_forecasts_and_each_equations_fit_are_those_of_statsmodels(trend, code):
    fit, peer = var.fit_var(DATA, "yxz", 2, trend), VAR(DATA).fit(2, trend=code)
    assert_allclose(fit.system.forecast(3)[0], peer.forecast(DATA, 3))
    expected = [sm.OLS(y, peer.endog_lagged).fit().rsquared for y in DATA[2:].T]
    assert_allclose([equation.r_squared for equation in fit.equations], expected)


@pytest.mark.parametrize(("case", "code"), [(4, "coli"), (5, "colo")])
def test_a_vecm_with_a_trend_forecasts_as_statsmodels_does(case, code):
    peer = VECM(DATA, k_ar_diff=1, coint_rank=1, deterministic=code).fit()
    assert_allclose(fit_vecm(DATA, "yxz", 1, 2, case).system.forecast(3)[0], peer.predict(3), rtol=1e-6)


def test_of_a_pair_of_complex_roots_the_upper_one_comes_first():
    roots = var.fit_var(np.column_stack([ar(1, -0.8), ar(seed=2)]), "ab", 2).system.inverse_roots()
    assert roots[0].imag > 0 and roots[1] == pytest.approx(roots[0].conjugate())


def test_two_other_series_are_also_tested_together():
    tests = var.granger_causality(DATA, "yxz", 1)
    assert [test.causes for test in tests if test.effect == 0] == [[1], [2], [1, 2]]


def test_a_fixed_regressor_keeps_its_last_value_past_the_data():
    assert Outside.of(None, np.array([[1.0], [2]]), ["d"]).columns(4).ravel().tolist() == [1, 2, 2, 2]


def test_the_bootstrap_fits_as_many_samples_as_were_asked_for():
    resampler = bands._Resampler(var.fit_var(DATA, "yxz", 2).system)
    assert [len(each) for each in resampler.estimates(resampler.slopes, 5)] == [5, 5]


def test_an_explosive_var_of_two_series_has_all_its_roots_divided_by_the_largest():
    slopes = np.array([[[1.5, 0, -0.36, 0], [0, 0.7, 0, -0.1]]])  # roots 1.2 and 0.3; 0.5 and 0.2
    roots = np.linalg.eigvals(bands._companions(bands._within_unit_circle(slopes))[0])
    assert_allclose(np.sort(roots), np.array([0.2, 0.3, 0.5, 1.2]) / 1.2, rtol=0.02)


def test_an_explosive_var_keeps_its_bias_even_if_removing_it_would_make_it_stable():
    assert bands._corrected(np.full((1, 1, 1), 1.1), np.array([[0.3]])).item() == 1.1


def test_an_explosive_var_is_given_up_before_its_powers_overflow():
    with np.errstate(over="raise", invalid="raise"):
        assert bands._is_stable(np.array([9.0, 0.9999]).reshape(2, 1, 1)).tolist()[0] is False


def test_johansens_statistics_are_statsmodels_unless_reinsel_and_ahns_factor_is_given():
    problem = johansen.reduced_rank(DATA, "yxz", 2, 3)
    found = [each.statistic for each in johansen.rank_tests(problem, "trace", 3, 0.05)]
    assert_allclose(found, coint_johansen(DATA, 0, 1).trace_stat)
    assert johansen.reinsel_ahn_factor(problem, 2) == pytest.approx((48 - 3 * 2) / 48)


def test_the_f_on_the_levels_of_x_is_that_of_the_regression():
    levels = fit_levels(Variables(DATA[:20], list("yxz"), NO_COLUMNS[:20], []), (1, 1, 1))
    peer = sm.OLS(levels.y, sm.add_constant(levels.x)).fit().f_test("x2 + x3 = 0, x4 + x5 = 0")
    assert bounds.bounds_test(levels, 0.05).on_x.f == pytest.approx(peer.fvalue)


def test_a_fixed_regressor_that_curves_is_kept_when_it_is_shortened():
    assert bounds._shortened(np.arange(12.0)[:, None] ** 2, 6).shape == (6, 1)


def test_a_simulated_x_without_lags_enters_at_its_own_date():
    draws = null_distribution.simulated((1, 0), 1, NO_COLUMNS[:20], 1)[..., 0]
    changes, shocks = np.random.RandomState(1).standard_normal((2, 21))
    for x, statistics in zip((shocks, shocks.cumsum()), draws, strict=True):
        fit = sm.OLS(changes[1:], np.column_stack([x[1:], changes.cumsum()[:-1]])).fit()
        assert_allclose(statistics, [fit.fvalue, fit.tvalues[-1]])


def test_a_simulation_in_several_blocks_has_as_many_replications_as_were_asked_for():
    assert null_distribution.simulated((1, 1), 3, np.empty((2_000, 0)), 45).shape == (2, 2, 45)


def test_f_and_t_follow_from_the_moments():
    y, x = DATA[:, 0], DATA[:, 1:]
    fit = sm.OLS(y, x).fit()
    together = np.column_stack([x, y])
    found = null_distribution.statistics_from((together.T @ together)[None], 2, 48)
    assert_allclose(found.ravel(), [fit.fvalue, fit.tvalues[-1]])


def test_the_search_of_lags_compares_every_model_and_ranks_them_all_by_their_criteria():
    variables = Variables(DATA, list("yxz"), NO_COLUMNS, [])
    found, count = best_orders(variables, 3, 3, "aic", 99)
    scores = [criteria.total("aic") for _orders, criteria in found]
    assert (count, len(found), scores) == (3 * 4 * 4, 48, sorted(scores))


def test_a_relation_without_lags_of_x_is_tried_again_with_one(monkeypatch):
    tried = []
    monkeypatch.setattr(verdict, "verdict_of", lambda levels, _alpha: tried.append(levels.orders) or answer)
    answer = verdict.Verdict("relation", None, None)
    assert verdict._holds_with_changes(
        fit_levels(Variables(DATA, list("yxz"), NO_COLUMNS, []), (2, 0, 3)), 0.05
    )
    assert tried == [(2, 1, 3)]


def test_the_automatic_verdict_keeps_the_changes_of_x_and_no_needless_lag(monkeypatch):
    monkeypatch.setattr(verdict, "verdict_of", lambda levels, _alpha: levels.orders)
    assert verdict.automatic_verdict(Variables(DATA, list("yxz"), NO_COLUMNS, []), 0.05) == (1, 1, 1)


def test_the_lags_are_named_after_their_own_series():
    assert common_lags.ardl(DATA[:, :2], "yx", 1, 1).names == ["y(t−1)", "x(t)", "x(t−1)"]


def test_asymptotic_draws_have_the_estimates_covariance_and_wisharts_moments():
    data, outside = DATA[:10, :2] * [10, 0.1], Outside(2)
    system, peer = (
        var.fit_var(data, "yx", 1, "constant", outside).system,
        VAR(data, outside.columns(10)).fit(1),
    )
    drawn = structural_bands._asymptotic(system)
    slopes = drawn.slopes * system.spread[:, None] / system.spread
    assert_allclose(slopes.std(axis=0), peer.stderr[2:].T, rtol=0.07)
    sigmas = drawn.impacts @ drawn.impacts.swapaxes(1, 2)
    assert_allclose(sigmas.mean(axis=0), peer.resid_corr, atol=0.06)
    assert sigmas.diagonal(axis1=1, axis2=2).var(axis=0).mean() == pytest.approx(2 / peer.df_resid, rel=0.12)
    assert (drawn.impacts.diagonal(axis1=1, axis2=2) > 0).all()


def test_the_impacts_climb_by_marquardts_steps():
    """With a diagonal B, each b has the score σ²/b³ − 1/b and the information 2/b²."""
    b = 1.0
    for damping in (1e-3, 1e-4):  # it falls to a tenth after a step that gains
        b += (1.5 / b**3 - 1 / b) / (2 / b**2 * (1 + damping))
    zeros = Zeros.where(~np.eye(2, dtype=bool))
    found = short_run._climbed(np.eye(2)[None], 1.5 * np.eye(2)[None], zeros, short_run._Effort(2, 0))
    assert_allclose(found[0], b * np.eye(2), rtol=1e-10)


@pytest.mark.parametrize(
    ("impact", "is_unique"),
    [
        ([[1, 0, 0], [0.5, 1, 0], [0.3, 0.4, 1]], True),
        ([[1, 0, 0], [0.5, 1, 0], [0.3, 0, 1]], True),
        ([[1, 0.5, 0], [0, 1, 0.5], [0.5, 0, 1]], False),  # a cycle: each 1 may change places with a half
    ],
)
def test_an_impact_matrix_that_reproduces_the_errors_is_found_and_known_to_be_the_only_one_or_not(
    impact, is_unique
):
    impact = np.array(impact)
    found = short_run.estimate(impact @ impact.T, Zeros.where(impact == 0))
    assert_allclose(found.impact, impact, atol=1e-6)
    assert (found.misfit, found.is_unique) == (pytest.approx(0, abs=1e-9), is_unique)


def test_each_var_of_a_stack_gets_the_cholesky_factor_of_its_long_run_covariance():
    slopes, factor = 0.2 * ar(n=27).reshape(3, 3, 3), ar(n=27, seed=2).reshape(3, 3, 3)
    effects, sums = blanchard_quah(slopes, factor), np.linalg.solve(np.eye(3) - slopes, factor)
    assert_allclose(effects.long_run, np.linalg.cholesky(sums @ sums.swapaxes(1, 2)), atol=1e-12)
    assert_allclose(effects.impact, (np.eye(3) - slopes) @ effects.long_run, atol=1e-12)


def test_a_band_is_the_central_95_per_cent_of_its_replications():
    drawn = bands.Replications(np.zeros((101, 1, 1)), np.arange(101.0).reshape(101, 1, 1))
    assert np.ravel(bands.percentiles(np.eye(1), drawn, 0)) == pytest.approx([2.5, 97.5])


def test_the_bootstrap_has_the_manuals_thousand_replications_unless_the_lags_are_almost_collinear():
    usual, collinear = (np.column_stack([X, Z + size * np.arange(50)]) for size in (0, 1e6))
    assert [len(each.slopes) for each in bands.bootstrap(var.fit_var(usual, "xz", 1).system)] == [1_000] * 2
    assert bands.bootstrap(var.fit_var(collinear, "xz", 2).system) == []
