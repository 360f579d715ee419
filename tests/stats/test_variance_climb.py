"""The ends of a GARCH climb: its bounds, its refusals, and the model inside it."""

from types import SimpleNamespace

import numpy as np
import pytest
import statsmodels.api as sm
from scipy import stats

from tests.explain.one_series import ar
from tests.stats.test_volatility_fit import fit_at, is_allowed
from xl_tsa.errors import BadInput, NoAnswer
from xl_tsa.stats.arima.model import Model as Orders
from xl_tsa.stats.volatility import fit as garch
from xl_tsa.stats.volatility import search
from xl_tsa.stats.volatility.likelihood import information
from xl_tsa.stats.volatility.mean import CONSTANT, Mean
from xl_tsa.stats.volatility.recursions import Model


def test_a_value_is_held_at_its_upper_bound():
    assert fit_at(Model("arch"), [0, 0.5, 0.3, 1 / 2.1]).at_a_bound == [False, False, False, True]
    assert not is_allowed(Model("gjr"), np.array([0, 0.1, 1.2, -1, 0]))


def test_a_refusal_for_ties_gives_their_share():
    z = np.where(np.arange(80) % 2, ar(n=80), 0)
    with pytest.raises(NoAnswer) as refusal:
        fit_at(Model("arch"), [0, 1, 0, 0.2], z).require_variances()
    assert refusal.value.text.facts == {"percent": 50}


def test_a_variance_that_collapses_after_the_last_value_misleads():
    z = np.append(np.where(np.arange(79) % 8, ar(n=79), 0), 0)
    assert fit_at(Model("arch"), [0, 1e-4, 0.9], z).is_misled_by_ties


def test_an_arch_forecast_feeds_on_the_latest_squares():
    z = ar(n=80)
    first = 0.5 + 0.1 * z[-1] ** 2 + 0.2 * z[-2] ** 2 + 0.15 * z[-3] ** 2
    second = 0.5 + 0.1 * first + 0.2 * z[-1] ** 2 + 0.15 * z[-2] ** 2
    fit = fit_at(Model("arch", 3), [0, 0.5, 0.1, 0.2, 0.15], z)
    assert fit.forecast(2) == pytest.approx(3 * np.sqrt([first, second]))


@pytest.mark.parametrize(("q", "needed"), [(1, 50), (7, 70)])
def test_too_short_a_sample_is_told_how_many_values_it_needs(q, needed):
    with pytest.raises(BadInput) as refusal:
        garch.fit_garch(ar(n=40), Model("arch", q), "normal")
    assert refusal.value.text.facts == {"count": 40, "needed": needed}


def with_climbs(monkeypatch, ends):
    """Each climb ends as given, at a point, with a loss, and converged or not."""
    ends = iter(ends)

    def climb(*_given, **_settings):
        point, loss, success = next(ends)
        return SimpleNamespace(x=np.array(point), fun=loss, success=success)

    monkeypatch.setattr(search.scipy.optimize, "minimize", climb)
    return ends


@pytest.mark.parametrize(
    ("point", "climbs"), [([0, 0.5, 0.3, 1 / 200], 1), ([0, 0.5, 0, 0.2], 3), ([0, 0.5, 1, 0.2], 3)]
)
def test_a_long_sample_is_climbed_again_if_a_coefficient_ends_at_a_bound(monkeypatch, point, climbs):
    left = with_climbs(monkeypatch, [(point, 1.0, True)] * 3)
    search.peak.__wrapped__(ar(n=500), Model("arch"), True, CONSTANT)
    assert len(list(left)) == 3 - climbs


@pytest.mark.parametrize(
    ("first_loss", "second_loss", "success", "omega"),
    [(1.3, 0, True, 0.5), (1.5, 1.3, True, 0.7), (1.5, 1.45, True, 1), (1.5, 1.3, False, 1)],
)
def test_a_model_never_ends_below_the_one_inside_it(monkeypatch, first_loss, second_loss, success, omega):
    """A constant variance of 1 has a loss of ½·ln(2πe), or 1.419."""
    monkeypatch.setattr(search, "_nested_peak", lambda *_: np.array([0.0, 1, 0]))
    with_climbs(
        monkeypatch, [([0, 0.5, 0.3], first_loss, True)] * 3 + [([0, 0.7, 0.3], second_loss, success)]
    )
    assert search.peak.__wrapped__(ar(n=80), Model("arch"), False, CONSTANT).point[1] == omega


def test_the_mean_and_the_constant_of_an_autoregression_have_the_errors_of_least_squares():
    """With α held at 0 the variance is constant, and the likelihood is that of a regression."""
    z = ar(0.6, n=80) + 2
    peer = sm.OLS(z[1:], sm.add_constant(z[:-1])).fit()
    (constant, phi), variance = peer.params, peer.ssr / 79
    fit = garch.Fit(z, 5.0, 1.0, Model("arch"), np.array([constant, variance, 0, phi]), True, Mean(Orders(1)))
    covariance = peer.cov_params() * 77 / 79
    of_mean, of_constant = np.array([1, constant / (1 - phi)]) / (1 - phi), np.array([1, -5])
    assert fit.mean_return == pytest.approx(
        (5 + constant / (1 - phi), np.sqrt(of_mean @ covariance @ of_mean))
    )
    assert fit.estimates()[1][0] == pytest.approx(np.sqrt(of_constant @ covariance @ of_constant))


def test_the_first_returns_interval_is_students_with_its_own_degrees_of_freedom():
    ahead = fit_at(Model("arch"), [0, 0.5, 0, 1 / 5]).forecast_returns(1, 0.05)
    assert ahead.upper == pytest.approx([stats.t.isf(0.025, 5, scale=3 * np.sqrt(0.5 * 3 / 5))])


@pytest.mark.parametrize(("family", "point"), [("garch", [0, 1, 0, 0.5]), ("gjr", [0, 1, 0, 0.3, 0.5])])
def test_a_variance_without_alpha_ignores_shocks_unless_it_has_gamma(family, point):
    assert fit_at(Model(family), point).ignores_shocks == (family == "garch")


def test_egarchs_curvature_on_a_kink_is_that_beside_it():
    z = ar(n=80)
    on, beside = (
        information(np.array([z[3] + gap, 0, 0.3, -0.1, 0.8]), z, Model("egarch")) for gap in (0, 1e-4)
    )
    assert on == pytest.approx(beside, rel=0.01, abs=0.1)
