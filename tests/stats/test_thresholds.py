"""Each level and threshold that decides a result, from just either side."""

from types import SimpleNamespace
from unittest.mock import Mock

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats
from scipy.optimize import brentq
from statsmodels.tsa.adfvalues import mackinnonp
from statsmodels.tsa.stattools import acf, kpss

from tests.explain.one_series import ar
from xl_tsa import limits
from xl_tsa.errors import NoAnswer
from xl_tsa.stats.ardl import bounds
from xl_tsa.stats.arima import selection
from xl_tsa.stats.arima.fit import Fit
from xl_tsa.stats.arima.model import Model
from xl_tsa.stats.cointegration.settings import has_seasonal_means
from xl_tsa.stats.correlation.durbin import partials_from_correlations
from xl_tsa.stats.diagnosis import season
from xl_tsa.stats.estimation.ma_moments import ma_moments
from xl_tsa.stats.forecasting import combination, methods
from xl_tsa.stats.processes.arma_theory import theoretical_correlations
from xl_tsa.stats.regression import ols
from xl_tsa.stats.single_equations import checks, stability
from xl_tsa.stats.trend_and_season import season_tests
from xl_tsa.stats.unit_roots import classical, critical_values
from xl_tsa.stats.unit_roots.integration_order import is_disputed
from xl_tsa.stats.vector_autoregression import bands

QUARTERS = np.array([4.0, -1, 2, -5])
either_side = pytest.mark.parametrize(("share", "is_below"), [(0.98, True), (1.02, False)])


def tuned(make, measure, target, ends=(0, 50)):
    """The series of this family at which an independent measure has the target value."""
    return make(brentq(lambda size: measure(make(size)) - target, *ends))


def p_of_changes(y):
    return stats.f_oneway(*(np.diff(y)[at::4] for at in range(4))).pvalue


def seasonal_walk(n):
    return lambda size: ar(1, n=n, seed=3) + size * np.resize(QUARTERS, n)


@either_side
def test_seasonal_dummies_enter_a_system_at_one_per_cent(share, is_below):
    y = tuned(seasonal_walk(41), p_of_changes, 0.01 * share)
    assert has_seasonal_means(y[:, None], 4) == is_below


@either_side
@pytest.mark.parametrize(("n", "level"), [(13, 0.01), (14, 0.05), (40, 0.05)])
def test_the_changes_alone_must_show_a_season_at_one_per_cent(monkeypatch, n, level, share, is_below):
    monkeypatch.setattr(season_tests, "kruskal_wallis", lambda *_: SimpleNamespace(p_value=0.049))
    assert season_tests.has_season(tuned(seasonal_walk(n), p_of_changes, level * share), 4) == is_below


@either_side
def test_two_cycles_hint_at_a_season_at_five_per_cent_on_one_side(share, is_below):
    def p_value(y):
        return stats.linregress(np.diff(y)[:-4], np.diff(y)[4:], alternative="greater").pvalue

    assert season_tests.seems_seasonal(tuned(seasonal_walk(8), p_value, 0.05 * share), 4) == is_below


@either_side
def test_a_season_is_multiplicative_at_five_per_cent(share, is_below):
    def make(slope):
        return (20 + np.arange(6)[:, None] + np.outer(4 + slope * np.arange(6) + ar(n=6), [1, -1])).ravel()

    def p_value(y):
        years = y.reshape(6, 2)
        return stats.linregress(years.mean(axis=1), years.std(axis=1), alternative="greater").pvalue

    y = tuned(make, p_value, 0.025 * share, (0, 3))
    assert season_tests.chosen_kind(y, 2, "auto") == ("multiplicative" if is_below else "additive")


@pytest.mark.filterwarnings("ignore:The test statistic is outside", "ignore::FutureWarning")
@either_side
def test_kpss_disputes_stationarity_only_at_one_per_cent(share, is_below):
    y = tuned(lambda slope: ar(n=100) + slope * np.arange(100), lambda y: kpss(y, "c", 4)[0], 0.739 * share)
    assert is_disputed(y, "stationary", 0.05) != is_below


@either_side
def test_residuals_are_white_from_five_per_cent(share, is_below):
    assert Fit.is_white.fget(SimpleNamespace(white_p_value=0.05 * share)) != is_below


@either_side
def test_a_p_value_under_one_in_ten_thousand_is_shown_as_a_bound(share, is_below):
    tau = brentq(lambda tau: mackinnonp(tau, "c") - 1e-4 * share, -9, 0)
    p_value, bound, _critical = critical_values.mackinnon(tau, "constant", 100)
    assert (p_value, bound) == (pytest.approx(1e-4 * max(share, 1)), "<" if is_below else None)


def test_a_p_value_beyond_mackinnons_curve_is_shown_as_a_bound():
    assert critical_values.mackinnon(9, "constant", 100)[:2] == (0.99, ">")


def test_phi_has_dickey_and_fullers_values_at_their_sample_sizes():
    table_four = {25: 7.88, 50: 7.06, 100: 6.70, 250: 6.52, 500: 6.47}
    found = {n: critical_values.phi_critical_value("constant", n, 0.01) for n in table_four}
    assert found == pytest.approx(table_four, abs=1e-9)


@either_side
def test_an_unlabelled_season_must_be_significant_at_one_in_ten_thousand(monkeypatch, share, is_below):
    monkeypatch.setattr(season, "seasonal_strength", lambda *_: season.Strength(0.9, 1e-4 * share))
    assert season.find_season(seasonal_walk(18)(1), None).differenced == is_below


@either_side
def test_the_changes_of_an_unlabelled_season_must_repeat_by_a_fifth(monkeypatch, share, is_below):
    monkeypatch.setattr(season, "seasonal_strength", lambda *_: season.Strength(0.9, 0))
    y = tuned(seasonal_walk(18), lambda y: acf(np.diff(y), nlags=4)[4], 0.2 * share)
    assert season.find_season(y, None).differenced != is_below


@pytest.mark.parametrize(("gap", "is_collinear"), [(0.8e-9, True), (1.2e-9, False)])
def test_a_regressor_is_collinear_where_it_adds_under_a_billionth(gap, is_collinear):
    y, x, other = np.linalg.qr(ar(n=60).reshape(20, 3))[0].T
    columns = np.column_stack([x, x + gap * other])
    if is_collinear:
        with pytest.raises(NoAnswer):
            ols(y, columns, "ab", constant=False)
    else:
        assert ols(y, columns, "ab", constant=False).ssr == pytest.approx(1)


@pytest.mark.parametrize(("left", "is_exact"), [(0.8e-11, True), (1.2e-11, False)])
@pytest.mark.parametrize("unit", [1e-6, 1e6])
def test_a_fit_is_exact_where_eleven_digits_are_explained(unit, left, is_exact):
    x, other = np.linalg.qr(ar(n=40).reshape(20, 2))[0].T
    assert ols(unit * (x + left * other), x[:, None], "x", constant=False).exact == is_exact


def test_recursive_residuals_keep_their_digits_far_from_zero():
    y, x = np.round(64 * ar(n=40)).reshape(2, 20)
    _rows, near = stability.recursive_residuals(y, x[:, None], True)
    _rows, far = stability.recursive_residuals(y + 2.0**50, x[:, None] + 2.0**50, True)
    assert_allclose(far, near, rtol=1e-9)


@pytest.mark.parametrize(("period", "kept"), [(1, limits.FORECAST_HISTORY), (1_000, 4_000)])
def test_a_forecast_keeps_the_usual_history_or_four_cycles(monkeypatch, period, kept):
    monkeypatch.setattr(combination, "_combine", lambda y, *_: y)
    y = ar(n=6_000)
    assert combination.combine(y, period, 1).tolist() == y[-kept:].tolist()


@pytest.mark.parametrize(("n", "forms"), [(7, 1), (8, 2), (9, 3)])
def test_a_smoothing_form_needs_three_values_beyond_its_parameters(monkeypatch, n, forms):
    tried, fit_ets = [], methods.fit_ets
    monkeypatch.setattr(methods, "fit_ets", lambda y, form: tried.append(form) or fit_ets(y, form))
    methods.smoothing(ar(n=n), 1, 1)
    assert len(tried) == forms


@pytest.mark.parametrize(("rows", "by_bootstrap"), [(1_000, True), (1_001, False)])
def test_the_bootstrap_serves_up_to_a_thousand_rows(monkeypatch, rows, by_bootstrap):
    used = []
    monkeypatch.setattr(bands, "_kilian", lambda *_: used.append(True) or [])
    bands.var_bands.__wrapped__(ar(n=2 * rows).reshape(rows, 2), ["a", "b"], 1, 1)
    assert bool(used) == by_bootstrap


@pytest.mark.parametrize("root", [0.1, 0.9, 0.998, 1.002, 1.5, -0.998, -1.002])
def test_a_var_is_stable_to_within_a_thousandth_of_its_root(root):
    slopes = -np.poly([root, 0.5])[None, None, 1:]
    assert bands._is_stable(slopes).tolist() == [abs(root) < 1]


@pytest.mark.parametrize(("slope", "corrected"), [(0.5, 0.82), (0.903, 0.993), (0.995, 0.995), (1.1, 1.1)])
def test_the_bias_is_removed_in_thirty_seconds_while_the_var_stays_stable(slope, corrected):
    assert bands._corrected(np.full((1, 1, 1), slope), np.array([[-0.32]])).item() == pytest.approx(corrected)


@pytest.mark.parametrize("roots", [[0.5, 0.2], [1.1, 0.2], [-1.3, 0.4]])
def test_an_explosive_var_has_all_its_roots_divided_by_the_largest(roots):
    shrunk = bands._within_unit_circle(-np.poly(roots)[None, None, 1:]).ravel()
    assert_allclose(np.roots([1, *-shrunk]), np.divide(roots, max(1, abs(roots[0]))), rtol=0.01)


def test_a_large_model_still_gets_three_thousand_replications(monkeypatch):
    asked = []
    monkeypatch.setattr(
        bounds, "simulated", lambda *given, **_: asked.append(given[-1]) or np.ones((2, 3, 1))
    )
    bounds._simulated_bounds.__wrapped__((30, 30), 3, np.empty((189, 0)), 63, 0)
    assert asked == [3_000]


@pytest.mark.parametrize(
    ("p_values", "most", "widened"),
    [
        ((0.5, 0.5), 2, False),
        ((0.04, 0.04), 2, True),
        ((0.04, 0.5), 2, False),
        ((0.009, 0.009), 2, True),
        ((0.009, 0.009), 1, False),
    ],
)
def test_the_search_widens_only_from_the_usual_orders_and_if_nothing_is_white(
    monkeypatch, p_values, most, widened
):
    of_simplest, of_others = p_values

    def fit(_y, model):
        p_value = of_others if model.terms else of_simplest
        return SimpleNamespace(
            model=model,
            criteria=SimpleNamespace(total=lambda _criterion: 9 * model.terms),
            white_p_value=p_value,
            is_white=p_value >= 0.05,
            converged=True,
            largest_roots=(0, 0),
            largest_regular_ma_root=0,
        )

    monkeypatch.setattr(selection, "fit_arima", fit)
    found = selection.search(ar(n=100), most, 2, 0, 1, "aic")
    models = [each.model for each in found.fits]
    assert (found.widened, Model(12) in models, Model(4, 0, 1) in models) == (widened,) * 3
    assert found.lowest.model == models[0] == Model() and len(set(models)) == len(models)


@pytest.mark.parametrize(("spare", "has_products"), [(0, True), (1, False)])
def test_whites_products_may_fill_a_tenth_of_a_regressions_cells(monkeypatch, spare, has_products):
    monkeypatch.setattr(checks, "breusch_pagan", lambda _fit, x: x.shape[1])
    n = limits.REGRESSION_CELLS // 10 // 20**2 + spare
    columns, crossed = checks.white(SimpleNamespace(n=n), ar(n=20 * n).reshape(n, 20))
    assert (columns, crossed) == (20 + 20 * 21 // 2 if has_products else 40, has_products)


@pytest.mark.parametrize("unit", [1e-60, 1e60])
def test_the_checks_of_a_regression_do_not_depend_on_the_units(unit):
    def results(y, x):
        fit = ols(y, x, "ab")
        found = [checks.breusch_godfrey(fit, x, 2), checks.white(fit, x)[0], checks.reset(fit, y, x)]
        found += [checks.breusch_pagan(fit, x), stability.chow(y, x, "ab", 15)]
        return [*(each.statistic for each in found), *stability.recursive_residuals(y, x, True)[1] / y.std()]

    y, x = ar(n=30), 5 + ar(n=60, seed=2).reshape(30, 2)
    assert_allclose(results(unit * y, x * [1 / unit, unit]), results(y, x))


def test_regressors_that_differ_by_the_rounding_of_large_values_are_collinear():
    y, x, other = ar(n=90).reshape(3, 30)
    with pytest.raises(NoAnswer) as refused:
        ols(y, np.column_stack([other, x, 1e10 + x]), "abc")
    assert (refused.value.text.key, refused.value.text.facts) == ("problem.collinear", {"name": "c"})
    assert not ols(y, np.column_stack([x, 1e10 + x + 1e-4 * other]), "ab").exact


def test_only_a_column_of_zeros_is_idle_in_a_regression_without_a_constant():
    y = ar(n=9)
    assert ols(y, np.ones((9, 1)), "x", constant=False).coefficients == pytest.approx([y.mean()])
    with pytest.raises(NoAnswer) as refused:
        ols(y, np.zeros((9, 1)), "x", constant=False)
    assert refused.value.text.key == "problem.constant_regressor"


def test_a_theoretical_correlation_is_zero_only_where_it_is_zero():
    none, half = np.empty(0), np.array([0.5])
    of_ar, of_ma = theoretical_correlations(half, none, 1, 220), theoretical_correlations(none, half, 1, 120)
    assert_allclose(of_ar.acf, 0.5 ** np.arange(221))
    lags = np.arange(1, 121)
    assert_allclose(of_ma.pacf, -((-0.5) ** lags) * 0.75 / (1 - 0.25 ** (lags + 1)))
    assert not of_ar.pacf[1:].any() and not of_ma.acf[2:].any()


@pytest.mark.parametrize(("r", "has_estimate"), [(0.4999999, True), (0.5000001, False)])
def test_an_ma1_has_a_moment_estimate_up_to_an_autocorrelation_of_a_half(r, has_estimate):
    y = tuned(lambda slope: ar(n=30) + slope * np.arange(30), lambda y: acf(y, nlags=1)[1], r)
    if has_estimate:
        (theta,) = ma_moments(y, 1).ma
        assert theta < 1 and theta / (1 + theta**2) == pytest.approx(r, abs=1e-10)
    else:
        with pytest.raises(NoAnswer):
            ma_moments(y, 1)


def test_durbins_recursion_names_the_lag_that_predicts_exactly():
    with pytest.raises(NoAnswer) as refused:
        partials_from_correlations(np.array([1.0, 0, -1, 0]))
    assert refused.value.text.facts == {"lag": 2}


def test_adf_gives_up_the_lags_that_are_collinear_one_at_a_time(monkeypatch):
    designs = Mock(wraps=classical.dickey_fuller_design)
    monkeypatch.setattr(classical, "dickey_fuller_design", designs)
    assert classical._best_lags(np.append(np.zeros(19), 1), "constant", "sic", 3) == 0
    assert [call.args[2] for call in designs.call_args_list] == [3, 2, 1, 0]
