"""The restrictions of a structural VAR, and whether they identify its shocks.

The errors are e(t) = B·u(t), where the shocks u are uncorrelated and of variance 1. So B·B′ = Σ, which leaves
k·(k − 1)/2 elements of the impact matrix B to be settled by assumption (Lütkepohl, 2005, section 9.1).
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Final, Literal

import numpy as np
from numpy.typing import NDArray

from xl_tsa.errors import BadInput

LONG_RUN: Final = "long-run"

_SEED = 1971  # any would do: the rank is the same at almost every point (Rothenberg, 1971)


@dataclass(frozen=True)
class Zeros:
    """The elements of the impact matrix that are zero, each as (series, shock)."""

    size: int
    places: frozenset[tuple[int, int]]

    @classmethod
    def where(cls, is_zero: NDArray[np.bool_]) -> "Zeros":
        places = frozenset((series, shock) for series, shock in np.argwhere(is_zero).tolist())
        return cls(len(is_zero), places)

    @classmethod
    def recursive(cls, size: int) -> "Zeros":
        """Those of the Cholesky factor."""
        return cls.where(~np.tri(size, dtype=bool))

    @property
    def free(self) -> NDArray[np.bool_]:
        span = range(self.size)
        return np.array([[(series, shock) not in self.places for shock in span] for series in span])

    @property
    def needed(self) -> int:
        return self.size * (self.size - 1) // 2

    @property
    def surplus(self) -> int:
        """The zeros that the data can test."""
        return len(self.places) - self.needed

    @property
    def causal_order(self) -> list[int] | None:
        """The order of the series in which these are the Cholesky factor's zeros, if there is one."""
        order: list[int] = np.argsort(self.free.sum(axis=1)).tolist()
        return order if self.among(order) == Zeros.recursive(self.size) else None

    def among(self, series: Sequence[int]) -> "Zeros":
        return Zeros.where(~self.free[np.ix_(series, series)])


Restrictions = Zeros | Literal["long-run"]


def is_cholesky(restrictions: Restrictions) -> bool:
    """Whether the shocks are those of a plain VAR, in the order of its columns."""
    return isinstance(restrictions, Zeros) and restrictions == Zeros.recursive(restrictions.size)


def require_identified(zeros: Zeros, names: Sequence[str]) -> None:
    """The order condition counts the zeros, and the rank condition looks at where they stand."""
    for at, name in enumerate(names):
        if (at, at) in zeros.places:
            raise BadInput("problem.zero_on_diagonal", name=name)
    if zeros.surplus < 0:
        raise BadInput(
            "problem.order_condition", series=zeros.size, needed=zeros.needed, found=len(zeros.places)
        )
    if mixed := _shocks_that_mix(zeros):
        first, second = mixed
        raise BadInput("problem.rank_condition", first=names[first], second=names[second])


def _shocks_that_mix(zeros: Zeros) -> list[int]:
    """Two shocks between which B can turn while it keeps its zeros and B·B′, if there are any."""
    free, unit = zeros.free, np.eye(zeros.size)
    impact = np.where(free, np.random.RandomState(_SEED).standard_normal(free.shape), 0)
    moves = np.array([np.outer(unit[series], unit[shock]) for series, shock in np.argwhere(free)])
    halves = moves @ impact.T
    jacobian = (halves + halves.swapaxes(1, 2)).reshape(len(moves), -1)
    if np.linalg.matrix_rank(jacobian) == len(moves):
        return []
    unseen = np.tensordot(np.linalg.svd(jacobian).U[:, -1], moves, 1)
    turn = abs(np.linalg.solve(impact, unseen))
    return sorted(map(int, np.unravel_index(turn.argmax(), turn.shape)))
