"""The two simulations that fit many regressions at once, against one regression at a time."""

import numpy as np
import pytest
import statsmodels.api as sm
from numpy.testing import assert_allclose
from statsmodels.tsa.api import VAR

from tests.explain.one_series import ar
from xl_tsa.stats.ardl import bounds
from xl_tsa.stats.ardl.model import Variables, fit_levels
from xl_tsa.stats.ardl.null_distribution import critical_values, simulated
from xl_tsa.stats.vector_autoregression import bands
from xl_tsa.stats.vector_autoregression.var import fit_var


def pair(n, root=0.5):
    return np.column_stack([ar(root, n=n), ar(root, n=n, seed=2) + ar(root, n=n)])


def test_each_bootstrap_sample_follows_the_var_and_is_fitted_as_statsmodels_would():
    resampler = bands._Resampler(fit_var(pair(30), ["a", "b"], 2).system)
    peer = VAR(resampler.data).fit(2)
    assert_allclose(resampler.slopes, peer.params[1:].T)
    assert_allclose(resampler.shocks.T @ resampler.shocks / 28, peer.sigma_u, atol=1e-12)
    samples = resampler._samples(resampler.slopes, 3)
    for sample, slopes, impacts in zip(samples.swapaxes(1, 2), *resampler._fits(samples), strict=True):
        shocks = sample[2:] - np.column_stack([np.ones(28), sample[1:-1], sample[:-2]]) @ peer.params
        assert abs(shocks[:, None] - resampler.shocks).sum(axis=2).min(axis=1).max() < 1e-9
        assert_allclose(sample[:2], resampler.data[:2])
        refit = VAR(sample).fit(2)
        assert_allclose(slopes, refit.params[1:].T)
        assert_allclose(impacts, np.linalg.cholesky(refit.sigma_u))


def test_the_bands_hold_the_central_95_per_cent_once_a_known_bias_is_removed():
    class Biased:
        """Each estimate is 0.1 too low, give or take 0.2, and each impact a fifth too small."""

        slopes, factor = np.array([[0.4]]), np.array([[3.0]])

        def estimates(self, slopes, draws):
            return slopes - 0.1 + np.linspace(-0.2, 0.2, draws)[:, None, None], np.full((draws, 1, 1), 0.8)

    lowest, highest = 3 / 0.8 * np.array([[0.5 - 0.19], [0.5 + 0.19]]) ** np.arange(3)
    both = np.squeeze([bands.percentiles(Biased.factor, each, 2) for each in bands._kilian(Biased())])
    lower, upper = both.min(axis=(0, 1)), both.max(axis=(0, 1))
    assert_allclose(both[0], np.array([lowest, highest]), rtol=1e-4)  # before the reflected ones widen it
    assert_allclose(lower, lowest, rtol=1e-4)
    assert (upper > 0.9999 * highest).all()


@pytest.mark.parametrize(("k", "lags", "by_bootstrap"), [(2, 24, True), (7, 7, False)])
def test_the_bootstrap_serves_up_to_48_slopes(monkeypatch, k, lags, by_bootstrap):
    used = []
    monkeypatch.setattr(bands, "_kilian", lambda *_: used.append(True) or [])
    bands.var_bands.__wrapped__(ar(n=100 * k).reshape(100, k), list("abcdefg")[:k], lags, 1)
    assert bool(used) == by_bootstrap


@pytest.mark.parametrize(
    ("case", "terms", "restricted"), [(1, 0, 0), (2, 1, 1), (3, 1, 0), (4, 2, 1), (5, 2, 0)]
)
def test_a_simulated_bounds_statistic_is_that_of_its_regression(case, terms, restricted):
    n, step = 20, np.repeat([[0.0], [1.0]], 10, axis=0)
    draws = simulated((2, 2), case, step, 1, on_x=True)[..., 0]
    changes, shocks = np.random.RandomState(1).standard_normal((2, n + 2))
    for x, statistics in zip((shocks, shocks.cumsum()), draws, strict=True):
        short_run = [step[:, 0], changes[1:-1], np.diff(x)[1:], np.diff(x)[:-1]]
        levels = [*[np.ones(n), np.arange(n)][:terms], x[2:], changes.cumsum()[1:-1]]
        fit = sm.OLS(changes[2:], np.column_stack(short_run + levels)).fit()
        f = fit.f_test(np.eye(len(fit.params))[-2 - restricted :]).fvalue
        assert_allclose(statistics, [f, fit.tvalues[-1], fit.tvalues[-2] ** 2])


def test_f_is_cut_off_above_and_t_below():
    draws = np.broadcast_to(np.arange(101.0), (2, 3, 101))
    assert_allclose(critical_values(draws, 0.1), [[90, 90], [10, 10], [90, 90]])


def test_a_long_samples_fixed_regressors_are_shortened_to_the_same_shapes():
    time = np.arange(12.0)
    fixed = np.column_stack([5 * (time >= 7), time, 2 * (time >= 7), time == 1])
    assert_allclose(bounds._shortened(fixed, 6).T, [[0, 0, 0, 0.5, 1, 1], [0.5, 0, 0, 0, 0, 0]])
    assert_allclose(bounds._shortened(fixed[:, :1], 5).T, [[0, 0, 0, 1, 1]])


@pytest.mark.parametrize(("n", "lags", "rows"), [(41, 1, 40), (161, 1, 80), (212, 12, 81)])
def test_past_eighty_rows_the_excess_of_the_bounds_falls_as_one_over_n(monkeypatch, n, lags, rows):
    """But a large model is simulated on three rows for each of its columns."""
    asked = []

    def simulation(_orders, _case, fixed, replications, on_x, pairs):
        asked.append((len(fixed), replications, on_x))
        return np.full((2, 3, 1), 9.0)

    monkeypatch.setattr(bounds, "simulated", simulation)
    monkeypatch.setattr(bounds, "_simulated_bounds", bounds._simulated_bounds.__wrapped__)
    variables = Variables(pair(n), ["y", "x"], np.empty((n, 0)), [])
    test = bounds.bounds_test(fit_levels(variables, (lags, lags)), 0.05)
    assert asked == [(rows, min(20_000, 10_000_000 // (rows * (2 * lags + 3))), True)]
    assert_allclose(test.bounds - test.asymptotic, (9 - test.asymptotic) * rows / (n - lags))
