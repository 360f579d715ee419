"""Figures that stand beside a method's main result, such as its degrees of freedom, against peers."""

import numpy as np
import pytest
import statsmodels.api as sm
from numpy.testing import assert_allclose
from scipy import signal, stats
from statsmodels.stats.diagnostic import het_breuschpagan, linear_reset
from statsmodels.tsa.stattools import adfuller, pacf

from tests.explain.one_series import ar
from xl_tsa.errors import NoAnswer
from xl_tsa.stats import description, series
from xl_tsa.stats.correlation.autocorrelation import default_lags
from xl_tsa.stats.correlation.partial_autocorrelation import partial_autocorrelations
from xl_tsa.stats.diagnosis import integration, logs, season, supported_order
from xl_tsa.stats.forecasting import holt_winters
from xl_tsa.stats.forecasting.combination import combine
from xl_tsa.stats.order import kernel_lags, kernel_order
from xl_tsa.stats.processes.roots import ar_roots
from xl_tsa.stats.processes.simulation import simulate_arima, simulate_exponential_ar
from xl_tsa.stats.regression import ols
from xl_tsa.stats.residual_tests import arch_lm
from xl_tsa.stats.single_equations import checks, stability
from xl_tsa.stats.single_equations.robust_errors import with_errors
from xl_tsa.stats.single_equations.spurious import yule_experiment
from xl_tsa.stats.trend_and_season import season_tests
from xl_tsa.stats.trend_and_season.periodogram import periodogram
from xl_tsa.stats.unit_roots import zivot_andrews
from xl_tsa.stats.unit_roots.classical import adf
from xl_tsa.stats.unit_roots.integration_order import integration_order

Y, X = ar(0.5, n=24), ar(n=96, seed=2).reshape(24, 4)
QUARTERS = np.resize([4.0, -1, 2, -5], 24)
NONE = np.empty(0)


def test_reset_has_statsmodels_degrees_of_freedom_and_p_value():
    peer = linear_reset(sm.OLS(Y, sm.add_constant(X)).fit(), power=2, use_f=True)
    found = checks.reset(ols(Y, X, "abcd"), Y, X)
    assert found == pytest.approx((peer.fvalue, peer.df_num, peer.df_denom, peer.pvalue))


def test_whites_test_without_room_for_products_takes_the_squares():
    y, x = Y[:14], X[:14]
    fit = ols(y, x, "abcd")
    test, has_products = checks.white(fit, x)
    expected = het_breuschpagan(fit.residuals, sm.add_constant(np.hstack([x, x**2])))[:2]
    assert ((test.statistic, test.p_value), has_products) == (pytest.approx(expected), False)


def test_whites_test_is_the_same_far_from_zero():
    near, far = (checks.white(ols(Y, x, "ab"), x)[0].statistic for x in (X[:, :2], X[:, :2] + 1e7))
    assert far == pytest.approx(near, rel=1e-5)


def test_without_a_constant_breusch_and_pagan_square_the_residuals_as_they_are():
    fit = ols(Y + 2, X, "abcd", constant=False)
    expected = het_breuschpagan(fit.residuals, sm.add_constant(X))[0]
    assert checks.breusch_pagan(fit, X).statistic == pytest.approx(expected)


def test_residuals_of_one_size_show_no_heteroskedasticity():
    assert checks._explained(np.ones(24), X).r_squared == 0


def test_newey_and_wests_errors_are_those_of_statsmodels():
    options = {"maxlags": 2, "use_correction": True}
    peer = sm.OLS(Y, sm.add_constant(X)).fit(cov_type="HAC", cov_kwds=options)
    assert_allclose(with_errors(ols(Y, X, "abcd"), X, "hac").standard_errors, peer.bse)


def test_fishers_tests_are_those_of_a_regression_on_dummies():
    by_season, by_year = np.tile(np.eye(4), (6, 1)), np.repeat(np.eye(6), 4, axis=0)
    both = sm.OLS(Y, np.hstack([by_season, by_year[:, 1:]])).fit()
    for test, others in zip(season_tests.two_way_anova(Y, 4), (by_year, by_season), strict=True):
        f, p_value, tested = both.compare_f_test(sm.OLS(Y, others).fit())
        assert test == pytest.approx((f, tested, both.df_resid, p_value))


def test_kruskal_and_wallis_have_the_degrees_of_freedom_of_their_p_value():
    test = season_tests.kruskal_wallis(Y, 4)
    assert stats.chi2.sf(test.statistic, test.freedom) == pytest.approx(test.p_value)


def test_whole_years_start_at_the_first_value():
    assert season_tests.whole_years(Y[:9], 4, 2).ravel().tolist() == Y[:8].tolist()


@pytest.mark.parametrize("y", [[1, 2, 3, 4, 5, 9, 2, 7], [9, 2, 7, 4, 5, 6, 7, 8], [1, 5, 2, 6, 3]], ids=str)
def test_two_cycles_hint_at_nothing_without_three_pairs_of_changes_that_vary(recwarn, y):
    assert not season_tests.seems_seasonal(np.array(y, float), len(y) // 2)
    assert not recwarn


def test_the_periodogram_is_scipys_at_its_frequencies():
    frequencies, density = signal.periodogram(Y, detrend="linear", return_onesided=False)
    found = periodogram(Y)
    assert_allclose([found.frequencies, found.power], [abs(frequencies[1:13]), density[1:13]])


def test_a_wave_has_all_of_the_power_and_no_more():
    shares = [periodogram(np.cos(2 * np.pi * np.arange(n) / 2.2)).share for n in range(6, 20)]
    assert max(shares) == 1


def test_the_cusums_lines_are_brown_durbin_and_evans():
    """From 0.948·√m where the sum starts, straight to three times that where it ends."""
    path, _of_squares = stability.cusums(Y)
    assert_allclose(path.upper, np.linspace(1, 3, 25)[1:] * 0.948 * np.sqrt(24))


@pytest.mark.parametrize(("n", "bound"), [(1, 0.475), (2, 0.50855), (3, 0.46702), (11, 0.32894)])
def test_the_bound_of_the_squares_is_in_durbins_table(n, bound):
    assert stability._durbin_bound(n) == pytest.approx(bound, abs=1e-5)


def test_chows_test_of_a_regressor_that_is_idle_in_one_regime_is_on_the_constant_alone():
    x = np.where(np.arange(24) < 12, X[:, 0], 0)[:, None]
    whole = sm.OLS(Y, sm.add_constant(x)).fit()
    f, p_value, tested = (
        sm.OLS(Y, np.column_stack([whole.model.exog, x[:, 0] == 0])).fit().compare_f_test(whole)
    )
    assert stability.chow(Y, x, "x", 13) == pytest.approx((f, tested, 21, p_value))


def test_a_multiplicative_forecasts_error_grows_with_the_season_of_each_shock():
    """With α = 1 and nothing else, an error moves the level by itself over its own season's index."""
    smoothed = holt_winters.smooth((20 + Y) * (1 + QUARTERS / 10), "multiplicative", 4, (1.0, 0.0, 0.0))
    indices = smoothed.season[-4:]
    expected = [np.sqrt(sum((indices[h] / indices[: h + 1]) ** 2)) for h in range(4)]
    assert_allclose(smoothed.forecast(4).standard_errors, smoothed.errors.std(ddof=1) * np.array(expected))


@pytest.mark.parametrize("unit", [1e-3, 1e3])
def test_the_smoothing_constant_is_the_least_squares_one_in_any_units(unit):
    def squares(alpha):
        levels = signal.lfilter([alpha], [1, alpha - 1], y - y[0])[:-1] + y[0]
        return np.sum((y[1:] - levels) ** 2)

    y = ar(1, n=24, seed=3) + 2 * ar(n=24)
    (alpha,) = holt_winters.smooth(unit * y, "simple", 1, (None, None, None)).constants
    assert alpha == pytest.approx(min(np.linspace(0, 1, 501), key=squares), abs=0.002)


def test_no_smoothing_constant_is_tried_or_chosen_beyond_one(monkeypatch):
    tried, states = [], holt_winters._states
    monkeypatch.setattr(holt_winters, "_states", lambda *given: tried.append(given[-1][0]) or states(*given))
    smoothed = holt_winters.smooth.__wrapped__(ar(0.9, n=24).cumsum(), "simple", 1, (None, None, None))
    assert smoothed.constants == (1,) and np.hstack(tried).max() == 1
    assert len(set(tried[0])) == len(tried[0])


def test_the_best_bandwidth_may_lie_just_inside_either_end_of_the_grid():
    grid = kernel_order.BANDWIDTHS
    for best in (0.95 * grid[0], 1.05 * grid[1], 0.95 * grid[5], 1.05 * grid[5], 1.05 * grid[-1]):
        # Each point has one neighbour at distance 0 and one at 1, so a weight tells its bandwidth.
        sample, target = kernel_order.KernelSample(Y[:4], 1), 1 / (2 * best**2)
        distances = np.array([[np.inf, 0, 1]] * 3)
        sample.sums = lambda weights, out=None: weights[:, 2]
        sample.squared_errors = lambda _rows, weights, target=target: (
            np.log(-np.log(weights[0]) / target) ** 2
        )
        sample.grid_errors = lambda _rows, _weights, best=best: np.log(grid / best) ** 2
        assert kernel_order._best_bandwidth(sample, distances)[1] == pytest.approx(best, rel=0.005)


def test_the_grid_of_bandwidths_never_underflows():
    with np.errstate(under="raise"):
        sample = kernel_order.KernelSample(np.append(Y, [30, 0]), 1)
        (rows,) = sample.blocks()
        weights = kernel_order._relative_weights(sample.distances(rows, [1]), 8)
        assert np.isfinite(sample.grid_errors(rows, weights)).all()


def test_a_long_series_is_weighed_a_part_at_a_time():
    blocks = list(kernel_order.KernelSample(ar(n=2_001), 1).blocks())
    assert np.concatenate(blocks).tolist() == list(range(2_000)) and max(map(len, blocks)) < 100


def test_noise_keeps_no_lag_and_has_order_zero():
    assert kernel_lags.select_lags(ar(n=60), 2).order == 0


def test_of_two_lags_the_idle_one_is_dropped():
    y = ar(0.9, n=80)
    sample = kernel_order.KernelSample(y, 3)
    steps = [kernel_lags.LagStep(lag, 0, 0, 0, kept=True) for lag in (3, 1)]
    selection = kernel_lags.LagSelection(1, sample.needed_gain, steps)
    _index, cv, _bandwidth = kernel_lags._best_change(sample, [1], [[3]])
    kernel_lags._drop_a_lag(sample, selection, cv)
    assert selection.lags == [1]


def test_a_correlogram_has_a_quarter_of_the_lags_from_five_to_forty():
    assert [default_lags(n) for n in (5, 23, 24, 159, 999)] == [4, 5, 6, 39, 40]


def test_an_exact_autoregression_has_its_coefficient_for_a_partial_autocorrelation():
    assert partial_autocorrelations(0.9 ** np.arange(20), 1, "regression") == pytest.approx([0.9])


def test_the_pacf_of_a_series_longer_than_a_block_is_that_of_statsmodels():
    y = ar(0.5, n=9_000)
    assert_allclose(partial_autocorrelations(y, 2, "regression"), pacf(y, 2, "ols")[1:])


def test_two_values_can_be_described():
    assert description.describe(np.array([1.0, 3]))[:5] == pytest.approx((2, 2, 3, 1, np.sqrt(2)))


def test_no_correlation_is_rounded_beyond_one():
    multiples = np.outer(ar(n=7), np.linspace(-9, 9, 40))
    assert abs(description.correlations(multiples)).max() == 1


def test_a_series_is_standardised_far_from_zero_and_at_the_ends_of_the_floats():
    counts = np.array([0.0, 1, 1, 2, 3, 5, 8])
    for y in (counts + 2.0**50, counts * 2e307, counts * 1e-310):
        assert_allclose(series.standardise(y).z, stats.zscore(counts), rtol=1e-9)
    assert_allclose(series.standardise(counts * -2e307).z, -stats.zscore(counts))


@pytest.mark.parametrize("unit", [1e-200, 1e200])
@pytest.mark.parametrize(
    "result",
    [
        lambda y: arch_lm(y).statistic,
        lambda y: season.seasonal_strength(y, 4).share,
        lambda y: season.find_season(y, None).period,
        lambda y: season_tests.has_season(y, 4),
        integration._mean_over_its_error,
        lambda y: integration._would_turn_negative(y * np.linspace(1, 0.01, 24)),
    ],
)
def test_a_rule_gives_the_same_in_units_whose_squares_overflow(result, unit):
    y = 20 + QUARTERS + Y
    assert result(unit * y) == pytest.approx(result(y))


@pytest.mark.parametrize("unit", [1e-9, 1e9])
def test_a_spread_that_differs_only_by_rounding_does_not_grow(unit):
    steady = 0.1 * (QUARTERS + np.repeat(np.arange(6), 4))
    assert season_tests.buys_ballot(unit * steady, 4).line is None
    assert season_tests.buys_ballot(unit * (steady + Y), 4).line is not None


@pytest.mark.parametrize(("order", "seasonal"), [(1, 1), (0, 1), (2, 2)])
def test_a_seasonal_difference_also_leaves_a_constant_exact(order, seasonal):
    y = 0.1 * np.arange(24) ** (order + seasonal) + QUARTERS / 3
    assert np.ptp(series.difference(y, order, seasonal, 4)) == 0


def test_without_a_period_a_seasonal_difference_is_an_ordinary_one():
    assert_allclose(series.difference(Y, 0, 1), np.diff(Y))


def test_what_was_not_measured_adds_no_gain_or_strength():
    assert logs.choose_logs(Y).gain == season.find_season(Y, 1).strength == 0


def test_a_positive_series_below_one_also_has_its_fall_declined():
    assert integration.find_integration(np.linspace(1, 0.1, 30), 0, None).declined_term


def test_changes_that_keep_their_unit_root_leave_two_orders_open():
    y = ar(0.8, n=40, seed=3).cumsum()
    found = supported_order.supported_order(y)
    assert (found.differences, found.changes.rejects(0.05), found.label) == (1, False, "i1_or_i2")


@pytest.mark.filterwarnings("ignore::FutureWarning")
def test_a_rejection_on_the_levels_is_checked_on_the_first_differences():
    y = ar(0.3)
    (*_earlier, check), _conclusion = integration_order(y)
    assert check.statistic == pytest.approx(adfuller(np.diff(y), check.lags, "c", None)[0])


def test_a_series_that_rejects_only_without_a_trend_is_not_called_trend_stationary():
    found = [integration_order(ar(0.8, n=60, seed=seed)) for seed in range(12)]
    late = [conclusion for steps, conclusion in found if not steps[0].rejected and conclusion != "i1"]
    assert set(late) == {"stationary"}


def test_the_break_test_keeps_as_many_lags_as_are_not_exact():
    """Two waves obey a recursion of order four, which three lagged changes and the level reproduce."""
    for time in (np.arange(52), np.arange(58)):
        assert zivot_andrews._most_lags(np.sin(time) + np.sin(2.1 * time)) == 2


@pytest.mark.parametrize("sums", [0, 1])
def test_a_walk_without_shocks_stays_where_it_starts(sums):
    assert simulate_arima(3, np.ones(1), NONE, 0, 0, 1, sums, 7).tolist() == [7, 7, 7]


def test_the_first_value_of_a_simulated_ar2_has_the_stationary_variance():
    """It is linear in the seed's shock and those of the past, so a regression on them gives its weights."""
    phi, seeds = np.array([1.2, -0.7]), range(6)
    firsts = [simulate_arima(1, phi, NONE, 0, 1, seed, 0, 0)[0] for seed in seeds]
    draws = [
        [*np.random.RandomState([seed, 1]).randn(2), np.random.RandomState(seed).randn()] for seed in seeds
    ]
    weights, (left,), *_ = np.linalg.lstsq(draws, firsts)
    assert (weights @ weights, left) == pytest.approx((1.7 / 0.3 / (1.7**2 - 1.2**2), 0))


def test_an_exponential_autoregression_without_shocks_stays_at_zero():
    assert not simulate_exponential_ar(3, np.ones(1), NONE, 1, 0, 1).any()


@pytest.mark.parametrize("size", [1e-3, 1e3])
def test_a_repeated_root_is_reunited_far_from_the_circle(size):
    found = ar_roots(-np.poly([0.7 * size] * 4)[1:]).inverse
    assert found == pytest.approx([0.7 * size] * 4, rel=1e-12)


def test_three_close_roots_around_a_true_one_are_not_made_one():
    roots = [0.91, 0.9, 0.89]
    assert_allclose(ar_roots(-np.poly(roots)[1:]).inverse, roots)


def test_a_lag_that_adds_nothing_to_an_exact_fit_has_a_coefficient_of_zero_but_no_correlation():
    y = np.append(5, 0.9 ** np.arange(20))
    assert partial_autocorrelations(y, 2, "regression")[1] == pytest.approx(0, abs=1e-12)
    with pytest.raises(NoAnswer):
        partial_autocorrelations(y, 2, "residuals")


def test_a_parabola_is_tested_by_a_regression_that_cannot_fit_it():
    y = np.arange(20.0) ** 2
    assert adf(y, "constant", 0).statistic == pytest.approx(
        sm.OLS(np.diff(y), sm.add_constant(y[:-1])).fit().tvalues[1]
    )


def test_a_forecast_of_tiny_values_is_not_taken_for_an_exact_one():
    assert combine(1e-9 * Y[:9], 1, 1).remark is None


def test_the_grid_of_bandwidths_gives_the_errors_of_each_bandwidth_alone():
    sample = kernel_order.KernelSample(Y, 1)
    (rows,) = sample.blocks()
    found = sample.grid_errors(rows, kernel_order._relative_weights(sample.distances(rows, [1]), 8))
    expected = [23 * kernel_order.cv_by_order(Y, 1, width).cv[0] for width in kernel_order.BANDWIDTHS]
    assert_allclose(found, expected)


def test_the_correlation_of_two_values_falls_in_the_outermost_bins():
    with np.errstate(invalid="ignore"):
        histograms = yule_experiment(2, 200, 1, 0.05).histograms
    assert_allclose(histograms[:, 0] + histograms[:, -1], 100)
