"""Adds new functions, arguments and commands to tests/released.json. What is there is never changed."""

import inspect
import json
from pathlib import Path
from typing import Any

import typer.main

from xl_tsa import cli
from xl_tsa.excel import calls
from xl_tsa.explain.findings import FINDINGS
from xl_tsa.sheets.analyses import ANALYSES
from xl_tsa.udf_base.declare import Declaration
from xl_tsa.udfs import DECLARATIONS

RECORD = Path(__file__).parents[1] / "tests" / "released.json"


def function_surface(function: Declaration) -> dict[str, Any]:
    """The layout is the example's: its header, its size, and where its rows' labels stand."""
    rows = function.run_example()
    labels = [row[0] for row in rows[1:] if isinstance(row[0], str)]
    if "finding" in function.shape.columns and function.shape.rows:
        # A sentence keeps its row, but may be reworded.
        labels = list(function.shape.rows)
    return {
        "arguments": [argument.name for argument in function.arguments],
        "required": sum(argument.required for argument in function.arguments),
        "defaults": [
            a.default if isinstance(a.default, int | float | str) else None for a in function.arguments
        ],
        "header": rows[0] if function.has_header else None,
        "size": [len(rows), len(rows[0])],
        "labels": labels,
    }


def with_added_arguments(then: dict[str, Any], now: dict[str, Any]) -> dict[str, Any]:
    count = len(then["arguments"])
    return then | {part: then[part] + now[part][count:] for part in ("arguments", "defaults")}


def surface() -> dict[str, dict[str, Any]]:
    commands = typer.main.get_command(cli.app).commands
    return {
        "functions": {name: function_surface(function) for name, function in DECLARATIONS.items()},
        "commands": {
            name: sorted(flag for p in each.params for flag in p.opts) for name, each in commands.items()
        },
        "analyses": {name: list(analysis.series) for name, analysis in ANALYSES.items()},
        "findings": {name: list(inspect.signature(each).parameters) for name, each in FINDINGS.items()},
        "calls from VBA": {
            call.__name__: list(inspect.signature(call).parameters)
            for call in (calls.worksheet, calls.press, calls.tidy)
        },
    }


if __name__ == "__main__":
    released = json.loads(RECORD.read_text(encoding="utf-8")) if RECORD.exists() else {}
    parts = []
    for kind, entries in surface().items():
        merged = entries | released.get(kind, {})
        if kind == "commands":  # which may gain flags
            merged = {name: sorted({*flags, *entries.get(name, [])}) for name, flags in merged.items()}
        if kind == "functions":  # which may gain arguments at the end
            merged = {
                name: with_added_arguments(then, entries.get(name, then)) for name, then in merged.items()
            }
        lines = [
            f"    {json.dumps(name)}: {json.dumps(entry, ensure_ascii=False)}"
            for name, entry in merged.items()
        ]
        parts.append(f'  "{kind}": {{\n' + ",\n".join(lines) + "\n  }")
    RECORD.write_text("{\n" + ",\n".join(parts) + "\n}\n", encoding="utf-8", newline="\n")
