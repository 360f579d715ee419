"""FMOLS and DOLS, against the package arch."""

import numpy as np
import pytest
from arch.unitroot.cointegration import DynamicOLS, FullyModifiedOLS

from tests.reference.gretl_systems import DATASETS, cells
from tests.tables import column, labelled, notes, refusal
from xl_tsa import udfs


def real(name):
    return cells(name, slice(1)), cells(name, slice(1, 3))


def assert_agrees(rows, peer):
    order = [2, 0, 1]  # arch puts the constant last
    for at, figures in enumerate((peer.params, peer.std_errors), 1):
        assert [row[at] for row in rows[1:4]] == pytest.approx(np.asarray(figures)[order], rel=1e-6)


@pytest.mark.parametrize("name", DATASETS)
@pytest.mark.parametrize("lags", [None, 0, 2])
def test_against_arch(name, lags):
    y, x = (np.array(part[1:]) for part in real(name))
    usual, leads = {"us": 4, "danish": 3}[name], 1 if lags is None else lags  # 4·(n/100)^(2/9)
    peer = FullyModifiedOLS(y, x).fit(bandwidth=usual if lags is None else lags, df_adjust=True)
    assert_agrees(udfs.LongRunOLS(*real(name), None, lags), peer)
    peer = DynamicOLS(y, x, lags=leads, leads=leads).fit(bandwidth=usual, df_adjust=True)
    rows = udfs.LongRunOLS(*real(name), "dols", lags)
    assert_agrees(rows, peer)
    assert labelled(rows, "Observations") == len(y) - 1 - 2 * leads
    assert [row[3] for row in rows[1:4]] == pytest.approx(np.asarray(peer.tvalues)[[2, 0, 1]])


def test_the_three_methods_stand_side_by_side():
    rows = udfs.LongRunEstimates(*real("danish"), 2)
    assert column(rows, "OLS") == column(udfs.OLS(*real("danish")), "Estimate")[:3]
    for start, alone in (
        (2, udfs.LongRunOLS(*real("danish"))),
        (5, udfs.LongRunOLS(*real("danish"), "dols", 2)),
    ):
        assert [row[start : start + 3] for row in rows[1:4]] == [[*row[1:3], row[4]] for row in alone[1:4]]


def system(n, seed=0):
    """y follows the first x alone."""
    noise, *x = np.random.RandomState(seed).standard_normal((3, n))
    x = np.transpose(x).cumsum(axis=0)
    return x[:, 0] + noise, x


def test_the_conclusion_both_ways():
    (y, x), (other, _) = system(200), system(200, 1)
    said = notes(udfs.LongRunEstimates(y, x))
    assert "coefficient of x1 is significant at 5% by both FMOLS and DOLS" in said[0]
    assert "asymptotic" not in " ".join(said)
    assert "asymptotic" in notes(udfs.LongRunEstimates(y[:60], x[:60]))[1]
    unrelated = udfs.RegressResiduals(y, x)
    assert notes(udfs.LongRunEstimates(unrelated, x, rank=1))[0].startswith("No long-run coefficient")
    for rank, is_doubted in ((0, True), (1, False), (2, False), (3, True)):
        assert ("not established" in notes(udfs.LongRunEstimates(y, x, rank=rank))[0]) == is_doubted
    assert "no evidence" in notes(udfs.LongRunEstimates(y, other))[0]
    assert "no evidence" in notes(udfs.LongRunOLS(y, other))[-1]
    assert "no evidence" not in notes(udfs.LongRunOLS(y, x))[-1]


def test_a_slope_that_only_one_method_finds_is_called_fragile():
    seen = set()
    for seed in range(40):
        rows = udfs.LongRunEstimates(*system(40, seed), rank=1)
        disagree = (rows[3][4] < 0.05) != (rows[3][7] < 0.05)
        assert notes(rows)[1].startswith("For x2 only one") == disagree
        seen.add(disagree)
    assert seen == {True, False}


def test_a_sample_too_short_for_dols_keeps_fmols():
    y, x = system(12)
    assert "(9 rows) are too few for 9 coefficients" in refusal(udfs.LongRunOLS(y, x, "dols"))
    assert "(0 rows)" in refusal(udfs.LongRunOLS(y, x, "dols", 8))
    assert labelled(udfs.LongRunOLS(*system(13), "dols"), "Observations") == 10
    assert "13" in refusal(udfs.LongRunOLS(y, x, "fmols", 11))
    said = notes(udfs.LongRunEstimates(y, x, rank=1))
    assert said[0].endswith("by FMOLS.")
    assert said[-1].startswith("DOLS could not be carried out")
