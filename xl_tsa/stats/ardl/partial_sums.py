"""A regressor split into its rises and its falls (Shin, Yu and Greenwood-Nimmo, 2014)."""

from typing import NamedTuple

import numpy as np

from xl_tsa.stats.series import Array

FEWEST_MOVES = 2  # a sum that moves once is a dummy


class Pair(NamedTuple):
    """The columns of one regressor's two partial sums."""

    rises: int
    falls: int


def sums_of_changes(changes: Array) -> tuple[Array, Array]:
    """Of the rises and of the falls, along each row."""
    return np.maximum(changes, 0).cumsum(axis=-1), np.minimum(changes, 0).cumsum(axis=-1)


def partial_sums(x: Array) -> tuple[Array, Array]:
    """The running sums of the rises and of the falls, each from 0."""
    return sums_of_changes(np.diff(x, prepend=x[0]))


def pairs_in(data: Array) -> list[Pair]:
    """Among the columns after y: one never falls, another never rises, and they never move together.

    They are known by their values, so that sums which the user built get the right bounds too.
    """
    changes = np.diff(data, axis=0)
    moving = [at for at in range(1, data.shape[1]) if np.count_nonzero(changes[:, at]) >= FEWEST_MOVES]
    falling = [at for at in moving if changes[:, at].max() <= 0]
    pairs = []
    for rises in (at for at in moving if changes[:, at].min() >= 0):
        apart = [at for at in falling if not np.logical_and(changes[:, rises], changes[:, at]).any()]
        if apart:
            pairs.append(Pair(rises, apart[0]))
            falling.remove(apart[0])
    return pairs
