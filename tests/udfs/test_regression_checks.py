import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.reference import series, stored
from tests.reference.gretl_systems import DATASETS
from tests.reference.single_equations import ORDERS, columns_of
from tests.tables import column, labelled, notes, refusal
from xl_tsa.samples import sample
from xl_tsa.udfs import CUSUM, OLS, ChowTest, Diagnosis, RegressCheck, TodaYamamoto, ZivotAndrews

R = stored("single_equations")


def regression(seed, n):
    x, e = np.random.RandomState(seed).standard_normal((2, n, 1))
    return x + e, x


@pytest.mark.parametrize("name", DATASETS)
@pytest.mark.parametrize(("kind", "orders"), [("static", None), ("ardl", ORDERS)])
def test_the_checks_and_the_cusums_are_those_of_r(name, kind, orders):
    (y, x), r = np.hsplit(columns_of(name), [1]), R["systems"][name][kind]
    assert_allclose(column(RegressCheck(y, x, orders), "Statistic"), r["statistics"], rtol=1e-6)
    rows = CUSUM(y, x, orders)
    assert_allclose(column(rows, "CUSUM")[-20:], r["cusum"], atol=1e-4)
    assert_allclose(column(rows, "CUSUM of squares")[-20:], r["squares"], atol=1e-5)


@pytest.mark.parametrize("name", DATASETS)
def test_chow_and_toda_yamamoto_are_those_of_r(name):
    data, r = columns_of(name), R["systems"][name]
    assert ChowTest(*np.hsplit(data, [1]), 30)[1][0] == pytest.approx(r["static"]["chow"], rel=1e-8)
    assert TodaYamamoto(data, 2, 1)[1][:3] == ["y2", "y1", pytest.approx(r["toda"], rel=1e-7)]


@pytest.mark.parametrize("name", DATASETS)
@pytest.mark.parametrize("errors", ["white", "hac"])
def test_robust_errors_are_those_of_sandwich(name, errors):
    rows = OLS(*np.hsplit(columns_of(name), [1]), True, errors)
    assert_allclose(column(rows, "Std. error"), R["systems"][name]["static"][errors], rtol=1e-7)


@pytest.mark.parametrize("name", R["breaks"])
@pytest.mark.parametrize("change", ["level", "trend", "both"])
def test_zivot_andrews_is_that_of_urca(name, change):
    rows, r = ZivotAndrews(series(name), change, 2), R["breaks"][name][change]
    assert labelled(rows, "Statistic", "Value") == pytest.approx(r["statistic"], rel=1e-9)
    assert labelled(rows, "Its position", "Value") == r["before"]


def test_the_diagnosis_dates_the_niles_shift_and_seldom_invents_one():
    nile = sample("nile")
    assert "shifts down after 1898" in notes(Diagnosis(nile.series["flow"], times=nile.times))[-1]
    draws = np.random.RandomState(5).standard_normal((100, 60))
    for sample_paths in (draws, draws.cumsum(axis=1), draws + np.arange(60) / 5):
        assert np.mean(["shifts" in notes(Diagnosis(y, 1, "none"))[-1] for y in sample_paths]) <= 0.03


def test_the_lines_of_the_cusums_are_the_published_ones():
    rows = CUSUM(*regression(1, 204))
    m, half = 202, 100
    assert_allclose(column(rows, "Upper")[-1], 3 * 0.948 * np.sqrt(m))
    edgerton_wells = 1.3581015 / half**0.5 - 0.6701218 / half - 0.8858694 / half**1.5
    assert column(rows, "Upper, squares")[-1] - 1 == pytest.approx(edgerton_wells, abs=2e-4)


@pytest.mark.slow
def test_beside_a_dummy_the_cusums_keep_their_size_and_every_other_date():
    step, years = (np.arange(30) >= 20)[:, None] * 1.0, list(range(1991, 2021))
    tables = [CUSUM(*regression(seed, 30), None, step, None, years) for seed in range(500)]
    assert column(tables[0], "Time") == [str(year) for year in years[2:] if year != 2011]
    assert "cannot be predicted" in notes(tables[0])[1]
    crossed = [any(not row[5] <= row[4] <= row[6] for row in rows[1:]) for rows in tables]
    assert np.mean(crossed) == pytest.approx(0.05, abs=0.025)


def test_a_change_of_slope_is_found_and_dated():
    y, x = regression(1, 60)
    y[30:] += 3 + 2 * x[30:]
    assert "may not be stable" in notes(CUSUM(y, x))[0]
    assert "change from 1991" in notes(ChowTest(y, x, 31, list(range(1961, 2021))))[0]
    assert "from 4 to 58, not a year" in refusal(ChowTest(y, x, 1991))


def test_a_short_sample_gets_whites_test_without_cross_products():
    data = np.random.RandomState(1).standard_normal((30, 4))
    rows = RegressCheck(data[:, :1], data[:, 1:], "1,1,1,1")
    assert labelled(rows, "White", "Degrees of freedom") == 14 and "no cross products" in notes(rows)[1]


def test_chows_rejection_at_a_date_that_nobody_chose_establishes_no_break():
    noise, x = np.random.RandomState(0).standard_normal((2, 40))
    y = x + noise + 5 * (np.arange(40) >= 20)
    assert "only the middle of the sample" in notes(ChowTest(y, x))[0]
    assert "middle" not in notes(ChowTest(y, x, 21))[0]
