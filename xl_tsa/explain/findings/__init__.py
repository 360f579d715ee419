"""The findings of saved sheets, read back from their tables. A new sheet's come from `conclusions/`."""

import inspect

from xl_tsa.errors import BadInput
from xl_tsa.explain.findings import one_series, relations
from xl_tsa.explain.findings.registry import FINDINGS
from xl_tsa.explain.findings.spill import Spill
from xl_tsa.locales import Text
from xl_tsa.udf_base.cells import Grid, error_name

__all__ = ["FINDINGS", "one_series", "relations", "sentence_about"]


def sentence_about(topic: object, *grids: Grid | None) -> Text | None:
    """None where a table is missing or has failed: its own section gives the reason."""
    if topic not in FINDINGS:
        raise BadInput("problem.no_such_finding")
    compose = FINDINGS[str(topic)]
    parameters = inspect.signature(compose).parameters.values()
    facts = {}
    for parameter, grid in zip(parameters, grids, strict=False):
        if grid is not None and not error_name(grid[0][0]):
            facts[parameter.name] = Spill(grid)
        elif parameter.default is parameter.empty:
            return None
    try:
        sentence = compose(**facts)
        _ = sentence and sentence.render("en")  # a cell of the wrong kind fails only when it is formatted
    except (TypeError, AttributeError, ValueError, IndexError, ZeroDivisionError) as error:
        raise BadInput("problem.other_table") from error
    return sentence
