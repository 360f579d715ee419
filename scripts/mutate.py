"""Makes small random faults in a copy of the package, one at a time, and counts those that a test catches.

    python scripts/mutate.py --seed 1 --count 100 --jobs 2

It forks, so it does not run on Windows. docs/testing.md has the method.
"""

import argparse
import ast
import compileall
import faulthandler
import gc
import importlib
import itertools
import json
import multiprocessing
import os
import random
import shutil
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

import coverage
import pytest

ROOT = Path(__file__).parents[1]
MARKING = (
    "assignment",
    "description",
    "handed_in",
    "mark_one_paper",
    "mark_the_class",
    "owners",
    "reading",
    "rounding",
)
TARGETS = (
    "xl_tsa/stats/**/*.py",
    "xl_tsa/explain/conclusions/*.py",
    *(f"xl_tsa/coursework/{name}.py" for name in MARKING),
)
TESTS = ("tests/udfs", "tests/stats", "tests/explain", "tests/coursework")
MARKERS = ("not slow", "slow")
# These compare with our own earlier output, so they would catch a fault without knowing that it is one.
SNAPSHOTS = ("is_pinned", "never_change", "frozen_stream", "released")
OPTIONS = ("-q", "--tb=line", "--assert=plain", "--basetemp=temp")
# Imported once, before the forks.
LIBRARIES = ("arch", "hypothesis.strategies", "openpyxl", "scipy.signal", "statsmodels.api", "typer")
# A test that takes this many times its usual time, and a minute more, has hung.
PATIENCE = 10
# Most faults fall to this many seconds of tests, so every fault meets those before any meets the rest.
BRIEF = 2

SWAPS = {
    ast.Lt: ast.GtE,
    ast.LtE: ast.Gt,
    ast.Gt: ast.LtE,
    ast.GtE: ast.Lt,
    ast.Eq: ast.NotEq,
    ast.NotEq: ast.Eq,
    ast.Is: ast.IsNot,
    ast.IsNot: ast.Is,
    ast.In: ast.NotIn,
    ast.NotIn: ast.In,
    ast.Add: ast.Sub,
    ast.Sub: ast.Add,
    ast.Mult: ast.Div,
    ast.Div: ast.Mult,
    ast.FloorDiv: ast.Mult,
    ast.Mod: ast.FloorDiv,
    ast.Pow: ast.Mult,
    ast.USub: ast.UAdd,
    ast.And: ast.Or,
    ast.Or: ast.And,
}
# `zip(strict=True)` and `dataclass(frozen=True)` guard against the programmer, and change no result.
GUARDS = ("strict", "frozen")


class Mutant(NamedTuple):
    file: str
    statement: ast.stmt  # the innermost one that holds the change
    old: ast.AST
    new: ast.AST

    def __str__(self) -> str:
        old, new = (ast.unparse(node) for node in (self.old, self.new))
        return f"{self.file}:{self.old.lineno}: {old} → {new}"


class Survey(NamedTuple):
    """Of one run without a fault."""

    seconds: dict[str, float]  # by test
    failed: list[str]  # these would seem to catch every fault
    tests: dict[str, dict[str, list[str]]]  # by file and line


def with_fields(node: ast.AST, **fields: object) -> ast.AST:
    return type(node)(**(dict(ast.iter_fields(node)) | fields))


def changes(node: ast.AST) -> Iterator[tuple[ast.AST, ast.AST]]:
    """Each as the node to replace and its replacement."""
    match node:
        case ast.Constant(value=bool(value)):
            yield node, ast.Constant(not value)
        case ast.Constant(value=int(value)):
            yield node, ast.Constant(value + 1)
        case ast.Constant(value=float(value)):
            yield node, ast.Constant(2 * value or 1.0)
        case ast.BinOp() | ast.AugAssign() | ast.BoolOp() | ast.UnaryOp() if type(node.op) in SWAPS:
            yield node, with_fields(node, op=SWAPS[type(node.op)]())
        case ast.Compare(ops=ops):
            for at, op in enumerate(ops):
                yield node, with_fields(node, ops=[*ops[:at], SWAPS[type(op)](), *ops[at + 1 :]])
        # A negated comparison would repeat the change above.
        case ast.If(test=test) | ast.IfExp(test=test) if not isinstance(test, ast.Compare):
            yield test, ast.UnaryOp(ast.Not(), test)


def mutants_in(file: str, node: ast.AST, statement: ast.stmt | None = None) -> Iterator[Mutant]:
    if isinstance(node, ast.keyword) and node.arg in GUARDS:
        return
    statement = node if isinstance(node, ast.stmt) else statement
    for old, new in changes(node):
        yield Mutant(file, statement, old, new)
    for child in ast.iter_child_nodes(node):
        yield from mutants_in(file, child, statement)


def every_mutant() -> list[Mutant]:
    files = sorted(path for pattern in TARGETS for path in Path().glob(pattern))
    return [each for path in files for each in mutants_in(str(path), ast.parse(path.read_bytes()))]


def mutated(source: bytes, mutant: Mutant) -> str:
    def place(node: ast.AST) -> list[object]:
        return [type(node), *(getattr(node, name) for name in node._attributes)]

    class Replacing(ast.NodeTransformer):
        def visit(self, node: ast.AST) -> ast.AST:
            return mutant.new if place(node) == place(mutant.old) else self.generic_visit(node)

    return ast.unparse(Replacing().visit(ast.parse(source)))


class Surveying:
    """A pytest plugin that notes which lines each test runs, and how long it takes."""

    def __init__(self) -> None:
        self.seconds: dict[str, float] = defaultdict(float)
        self.failed: list[str] = []
        self.tracer = coverage.Coverage(data_file=None, include=TARGETS)

    def pytest_sessionstart(self) -> None:
        self.tracer.start()

    def pytest_runtest_logstart(self, nodeid: str) -> None:
        # A fit that an earlier test left in the cache would hide its lines from this one.
        importlib.import_module("xl_tsa.stats.cache").forget_fits()
        self.tracer.switch_context(nodeid)

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        self.seconds[report.nodeid] += report.duration
        if report.failed:
            self.failed.append(report.nodeid)

    def pytest_sessionfinish(self) -> None:
        self.tracer.stop()
        data = self.tracer.get_data()
        tests = {os.path.relpath(file): data.contexts_by_lineno(file) for file in data.measured_files()}
        Path("survey.json").write_text(json.dumps(Survey(self.seconds, self.failed, tests)))


class Hunting:
    """A pytest plugin that runs the given tests, cheapest first, and notes the one that it has reached."""

    def __init__(self, seconds: dict[str, float]) -> None:
        self.seconds = seconds

    def pytest_sessionstart(self) -> None:
        self.begin("importing the tests", 1)

    @pytest.hookimpl(trylast=True)
    def pytest_collection_modifyitems(self, items: list[pytest.Item]) -> None:
        chosen = [item for item in items if item.nodeid in self.seconds]
        items[:] = sorted(chosen, key=lambda item: self.seconds[item.nodeid])

    def pytest_runtest_logstart(self, nodeid: str) -> None:
        self.begin(nodeid, self.seconds[nodeid])

    def begin(self, step: str, seconds: float) -> None:
        Path("reached.txt").write_text(step)
        faulthandler.dump_traceback_later(60 + PATIENCE * seconds, exit=True, file=sys.__stderr__)


def run_pytest(plugin: object, *arguments: str) -> int:
    """In a fork, so that the package is imported afresh."""
    if child := os.fork():
        return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    try:
        with Path("pytest.log").open("w") as log:
            for stream in (sys.stdout, sys.stderr):
                os.dup2(log.fileno(), stream.fileno())
        status = pytest.main([*OPTIONS, *arguments], [plugin])
        sys.stdout.flush()
        os._exit(status)
    finally:
        os._exit(pytest.ExitCode.INTERNAL_ERROR)


def surveyed(marker: str) -> Survey:
    status = run_pytest(Surveying(), "-m", marker, "-k", f"not ({' or '.join(SNAPSHOTS)})", *TESTS)
    if status not in (pytest.ExitCode.OK, pytest.ExitCode.TESTS_FAILED):
        sys.exit(Path("pytest.log").read_text())
    survey = Survey(*json.loads(Path("survey.json").read_text()))
    for test in survey.failed:
        print(f"Left out, since it fails without a mutation: {test}", flush=True)
    return survey


def tests_for(mutant: Mutant, survey: Survey) -> dict[str, float]:
    """Those that run its statement or, if that runs on import, any line of its module."""
    by_line = survey.tests.get(mutant.file, {})
    lines = range(mutant.statement.lineno, mutant.statement.end_lineno + 1)
    tests = {test for line in lines for test in by_line.get(str(line), ())}
    if "" in tests:  # coverage's name for what runs before the first test
        tests = {test for each in by_line.values() for test in each}
    return {test: survey.seconds[test] for test in tests if test and test not in survey.failed}


def cheapest(tests: dict[str, float]) -> dict[str, float]:
    ordered = sorted(tests, key=tests.__getitem__)
    totals = itertools.accumulate(tests[test] for test in ordered)
    return {test: tests[test] for test, total in zip(ordered, totals, strict=True) if total <= BRIEF}


def dearest(tests: dict[str, float]) -> dict[str, float]:
    return {test: tests[test] for test in tests.keys() - cheapest(tests).keys()}


def catcher(mutant: Mutant, tests: dict[str, float]) -> str | None:
    """The first test that fails or hangs."""
    if not tests:
        return None
    path = Path(mutant.file)
    source = path.read_bytes()
    sys.dont_write_bytecode = True  # or a mutant's could outlive it
    path.write_text(mutated(source, mutant), encoding="utf-8")
    try:
        files = sorted({test.partition("::")[0] for test in tests})
        status = run_pytest(Hunting(tests), "-x", "-m", "", *files)
    finally:
        path.write_bytes(source)
    if status in (pytest.ExitCode.INTERNAL_ERROR, pytest.ExitCode.NO_TESTS_COLLECTED):
        sys.exit(Path("pytest.log").read_text())
    return Path("reached.txt").read_text() if status else None


def survivors(workers: Executor, tests: dict[Mutant, dict[str, float]]) -> list[Mutant]:
    left = []
    for mutant, test in zip(tests, workers.map(catcher, tests, tests.values()), strict=True):
        if test:
            print(f"caught {mutant}\n    by {test}", flush=True)
        else:
            print(f"so far not caught: {mutant}", flush=True)
            left.append(mutant)
    return left


def enter_copy(source: Path, folder: Path) -> None:
    shutil.copytree(source, folder, ignore=shutil.ignore_patterns(".*", "__pycache__"))
    os.chdir(folder)


def start_worker() -> None:
    """In a copy of its own, so that no two faults meet."""
    enter_copy(Path.cwd(), Path.cwd().with_name(f"worker{os.getpid()}"))
    compileall.compile_dir(".", quiet=1)  # or each fork would compile every module again
    sys.path.insert(0, str(Path.cwd()))
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    for library in LIBRARIES:
        importlib.import_module(library)
    gc.freeze()  # or each fork's collector would go through them again


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--seed", type=int, required=True)
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("--jobs", type=int, default=1, help="cores to use")
    options = parser.parse_args()
    with (
        tempfile.TemporaryDirectory() as folder,
        ProcessPoolExecutor(options.jobs, multiprocessing.get_context("fork"), start_worker) as workers,
    ):
        enter_copy(ROOT, Path(folder, "copy"))
        mutants = every_mutant()
        left = random.Random(options.seed).sample(mutants, options.count)
        for marker, survey in zip(MARKERS, workers.map(surveyed, MARKERS), strict=True):
            for part in (cheapest, dearest):
                print(f"The {part.__name__} tests that are {marker}, on {len(left)} faults:", flush=True)
                left = survivors(workers, {mutant: part(tests_for(mutant, survey)) for mutant in left})
    for mutant in left:
        print(f"SURVIVED {mutant}")
    print(f"{options.count - len(left)} of {options.count} were caught, drawn from {len(mutants)}.")


if __name__ == "__main__":
    main()
