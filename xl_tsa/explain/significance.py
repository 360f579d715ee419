"""The level at which a verdict is given where the user chooses none."""

SIGNIFICANCE = 0.05  # the textbooks' convention; the sentences in the locales say "5%" too

# Rules of thumb. docs/equations.md gives the rates that result.
_SHORT, _STRICTER = 100, 5


def is_marginal(p_value: float, alpha: float, observations: int) -> bool:
    """Significant, but not by enough for a test whose model was chosen from a short sample."""
    return alpha / _STRICTER <= p_value < alpha and observations < _SHORT
