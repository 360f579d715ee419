"""The subcommands. Each imports what it needs, so that --help answers at once."""

import io
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Annotated, Literal

import typer
from rich.console import Console

from xl_tsa import __version__, limits
from xl_tsa.cli import file_options as reading
from xl_tsa.cli.file_options import pairs
from xl_tsa.cli.terminal import progress_bar, tell, tracked, working
from xl_tsa.errors import BadInput, Problem
from xl_tsa.locales import Text, say
from xl_tsa.output import require_output, write_whole
from xl_tsa.sheets.syllabus import ANALYSIS_NAMES

Language = Literal["en", "fr", "ar"]
Lang = Annotated[Language, typer.Option(case_sensitive=False, help="The language of sheets and messages.")]
SavedLang = Annotated[
    Language | None, typer.Option("--lang", case_sensitive=False, help="Default: the installed one, or en.")
]
Output = Annotated[Path, typer.Option("--output", "-o", help="The file to write.")]

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)


def _show_version(asked: bool) -> None:
    if asked:
        print(f"xl-tsa {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """A university course in time series, as an add-in for Excel and LibreOffice."""


@contextmanager
def _refusals(lang: str) -> Iterator[None]:
    try:
        yield
    except Problem as problem:
        tell([problem.text], lang, stderr=True)
        raise typer.Exit(1) from None


def _save(path: Path, content: bytes, lang: str) -> None:
    write_whole(path, content)
    tell([Text("cli.wrote", path=path)], lang)


@app.command()
def report(
    file: reading.File,
    analysis: Annotated[
        list[str] | None,
        typer.Option(
            help=f"A sheet to make; repeat for more: {', '.join(ANALYSIS_NAMES)}. "
            "Default: those that suit any single series."
        ),
    ] = None,
    column: Annotated[
        list[str] | None,
        typer.Option(help="A series, by its name, code or beginning; repeat for more. Default: the first."),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help=".xlsx for values, .xlsm for live formulas, .docx for Word."),
    ] = None,
    lang: Lang = "en",
    sheet: reading.Sheet = None,
    encoding: reading.Encoding = None,
    decimal: reading.Decimal = None,
    dates: reading.Dates = None,
    where: reading.Where = None,
    gaps: reading.Gaps = None,
    first: reading.First = None,
    last: reading.Last = None,
    cells: reading.Cells = None,
    time: reading.Time = None,
    start: reading.Start = None,
    frequency: reading.Frequency = None,
    settings: Annotated[
        list[str] | None,
        typer.Option(
            "--set", metavar="NAME=VALUE", help="An input of a sheet, such as horizon=24; repeat for more."
        ),
    ] = None,
    brief: Annotated[bool, typer.Option("--brief", help="Print only the findings.")] = False,
) -> None:
    """Analyse a data file: print tables and findings, and write a workbook with charts. Needs no Excel."""
    from xl_tsa.cli.printing import print_findings, print_refused_settings, print_sheet
    from xl_tsa.cli.report import analyses_named, notes_of, output_path, plan_jobs
    from xl_tsa.excel.workbooks import finish_with_macros
    from xl_tsa.files.reader import read_file
    from xl_tsa.sheets.book import Book
    from xl_tsa.sheets.describing.settings import settings_for
    from xl_tsa.sheets.drawing.summary import draw_summary

    with _refusals(lang):
        path, analyses = output_path(file, output), analyses_named(analysis or [])
        conditions, wanted = pairs(where or [], "--where"), pairs(settings or [], "--set")
        with progress_bar(lang) as progress:
            source = read_file(
                file,
                sheet=sheet,
                encoding=encoding,
                decimal=decimal,
                dates=dates,
                where=conditions,
                gaps=gaps,
                first=first,
                last=last,
                cells=cells,
                time=time or (),
                start=start,
                frequency=frequency,
                progress=progress,
            )
        jobs = plan_jobs(source, analyses, column or [], lang)
        replaced: list[Text] = []
        inputs = settings_for(
            [(job.analysis, len(job.data.series) if job.data else 0) for job in jobs], wanted, replaced
        )
        live = path.suffix.lower() == ".xlsm"
        book, layouts, tabs = Book("live" if live else "values", lang), [], []
        summary = book.add_canvas(say("sheet.summary_tab", lang))
        for job, chosen in tracked(list(zip(jobs, inputs, strict=True)), lang):
            layouts.append(book.lay_out(job.analysis, job.data, chosen))
            tabs.append(book.draw(layouts[-1], job.sheet).sheet.name)
        if not any(layout.has_a_result for layout in layouts):
            layouts[0].require_a_result()
        draw_summary(summary, list(zip(layouts, tabs, strict=True)), lang)
        console = Console(width=None if sys.stdout.isatty() else 120)
        for layout, chosen in zip(layouts, inputs, strict=True):
            if brief:
                print_refused_settings(console, layout, chosen)
            else:
                print_sheet(console, layout)
        print_findings(console, layouts)
        with working(lang):
            if path.suffix.lower() == ".docx":
                from xl_tsa.document import word_document

                content = word_document(layouts)
            else:
                content = finish_with_macros(book, has_summary=True) if live else book.finish()
        tell(notes_of(jobs, lang, replaced), lang, stderr=True)
        _save(path, content, lang)


@app.command()
def data(
    file: reading.File,
    column: Annotated[
        list[str] | None,
        typer.Option(help="A series, by its name, code or beginning; repeat for more. Default: all."),
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="The clean table to write, .xlsx or .csv.")
    ] = None,
    lang: Lang = "en",
    sheet: reading.Sheet = None,
    encoding: reading.Encoding = None,
    decimal: reading.Decimal = None,
    dates: reading.Dates = None,
    where: reading.Where = None,
    gaps: reading.Gaps = None,
    first: reading.First = None,
    last: reading.Last = None,
    cells: reading.Cells = None,
    time: reading.Time = None,
    start: reading.Start = None,
    frequency: reading.Frequency = None,
) -> None:
    """Show the series that are read from a data file, and with -o write them as a clean table."""
    from xl_tsa.cli.data import names_wanted, overview, print_overview, require_table_path, table_file
    from xl_tsa.files.reader import read_file

    with _refusals(lang):
        if output:
            require_table_path(file, output)
        with progress_bar(lang) as progress:
            source = read_file(
                file,
                sheet=sheet,
                encoding=encoding,
                decimal=decimal,
                dates=dates,
                where=pairs(where or [], "--where"),
                gaps=gaps,
                first=first,
                last=last,
                cells=cells,
                time=time or (),
                start=start,
                frequency=frequency,
                progress=progress,
            )
        names = names_wanted(source, column or [])
        found = overview(source, names)
        print_overview(Console(width=None if sys.stdout.isatty() else 160), source, found, lang)
        tell(found.notes, lang)
        if output:
            _save(output, table_file(source, names, output, lang), lang)


@app.command()
def exercises(
    class_list: Annotated[Path, typer.Argument(help="A table with the students' numbers and names.")],
    output: Annotated[Path, typer.Option("--output", "-o", help="The folder for the papers.")],
    key: Annotated[Path, typer.Option(help="The .xlsx to write with the answers, outside that folder.")],
    topic: Annotated[
        list[str] | None,
        typer.Option(
            help="A topic to set, or all; repeat for more. By default: acf, yule-walker, roots, moments, "
            "identify, cross-validation, unit-root, box-jenkins, seasonal-indices, smoothing "
            "and cointegration. The others are bounds-test, var and garch."
        ),
    ] = None,
    lang: Lang = "en",
    seed: Annotated[str | None, typer.Option(help="An earlier key's seed, to repeat its papers.")] = None,
    sheet: Annotated[str | None, typer.Option(help="The sheet to read in a workbook.")] = None,
    encoding: Annotated[str | None, typer.Option(help="A text file's encoding, such as cp1256.")] = None,
    printed: Annotated[
        bool,
        typer.Option(
            "--print",
            help="In place of workbooks, write one Word document of all the papers, "
            "and another of the solutions beside the key.",
        ),
    ] = False,
    heading: Annotated[
        list[str] | None, typer.Option(help="With --print, a line at the top of each paper; repeat for more.")
    ] = None,
) -> None:
    """Write a paper with its own data for each student, and the key."""
    from xl_tsa.coursework.class_list import read_class_list
    from xl_tsa.coursework.commands import set_exercises, topics_named
    from xl_tsa.coursework.printed import print_exam

    with _refusals(lang):
        if heading and not printed:
            raise BadInput("exam.heading_needs_print")
        write = partial(print_exam, heading=heading or []) if printed else set_exercises
        topics, (students, notes) = topics_named(topic or []), read_class_list(class_list, sheet, encoding)
        done = write(students, topics, output, key, lang, seed, lambda each: tracked(each, lang))
        tell(notes, lang, stderr=True)
        tell([done], lang)


@app.command()
def quiz(
    output: Annotated[Path, typer.Option("--output", "-o", help="The .xml file to write.")],
    topic: Annotated[
        list[str] | None, typer.Option(help="A topic, as for `exercises`; repeat for more. By default all.")
    ] = None,
    variants: Annotated[
        int, typer.Option(help="How many questions of each topic, each on its own data.")
    ] = limits.USUAL_VARIANTS,
    lang: Lang = "en",
    seed: Annotated[str | None, typer.Option(help="Any text: the same one repeats the questions.")] = None,
) -> None:
    """Write questions for Moodle to import and mark, with a category for each topic."""
    from xl_tsa.coursework.commands import topics_named
    from xl_tsa.coursework.moodle import write_quiz

    with _refusals(lang):
        topics = topics_named(topic or ["all"])
        tell(write_quiz(topics, output, lang, variants, seed, lambda each: tracked(each, lang)), lang)


@app.command()
def mark(
    folder: Annotated[
        Path, typer.Argument(help="The folder of handed-in papers, or a .zip such as Moodle's.")
    ],
    key: Annotated[Path, typer.Option(help="The key that `exercises` wrote.")],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="The gradebook. Default: beside the key.")
    ] = None,
    lang: Annotated[
        Language | None, typer.Option(case_sensitive=False, help="The language of the messages.")
    ] = None,
) -> None:
    """Mark the papers: write a gradebook, and feedback for each student."""
    from xl_tsa.coursework.commands import mark_folder

    with _refusals(lang or "en"):
        done, key_lang = mark_folder(folder, key, output, lambda each: tracked(each, lang or "en"))
        tell([done], lang or key_lang)


def _template(lang: str) -> bytes:
    from xl_tsa.excel.workbooks import build_template

    return build_template(lang, lambda lessons: tracked(lessons, lang))


@app.command()
def template(output: Output = Path("workbook_template.xlsm"), lang: Lang = "en") -> None:
    """Write the workbook of lessons, which carries its own macros."""

    with _refusals(lang):
        require_output(output, ".xlsm")
        _save(output, _template(lang), lang)


@app.command()
def addin(output: Output = Path("xl_tsa.xlam"), lang: Lang = "en") -> None:
    """Write the add-in, which brings the functions and the ribbon tab to every workbook."""
    from xl_tsa.excel.workbooks import build_addin

    with _refusals(lang):
        require_output(output, ".xlam")
        _save(output, build_addin(lang), lang)


def _on_windows() -> bool:
    """There the host is Excel; anywhere else it is LibreOffice."""
    return sys.platform == "win32"


def _saved_language(asked: str | None) -> str:
    from xl_tsa.calc import setup
    from xl_tsa.windows.profile import current_profile

    with _refusals(asked or "en"):
        return asked or (current_profile().language() if _on_windows() else setup.language()) or "en"


@app.command()
def install(lang: SavedLang = None) -> None:
    """Set up Excel on Windows, or LibreOffice elsewhere. Needs no special rights, and is safe to repeat."""
    from xl_tsa.calc import setup
    from xl_tsa.excel.workbooks import build_addin
    from xl_tsa.samples import example_files
    from xl_tsa.windows import install as installer
    from xl_tsa.windows.profile import current_profile

    language = _saved_language(lang)
    with _refusals(language):
        if _on_windows():
            files = {"template": _template(language), "addin": build_addin(language)}
            done = installer.install(current_profile(), language, **files, examples=example_files())
        else:
            with working(language):
                done = [*setup.install(language), Text("calc.now_open", remedy=setup.command("open"))]
        tell(done, language)


@app.command()
def uninstall(lang: SavedLang = None) -> None:
    """Undo what install did. Lessons that you have changed are kept."""
    from xl_tsa.calc import setup
    from xl_tsa.windows import install as installer
    from xl_tsa.windows.profile import current_profile

    language = _saved_language(lang)
    with _refusals(language):
        tell(installer.uninstall(current_profile()) if _on_windows() else setup.uninstall(), language)


@app.command()
def doctor(lang: SavedLang = None) -> None:
    """Check the set-up, and name the remedy for each fault."""
    from xl_tsa.calc import setup
    from xl_tsa.windows.doctor import diagnose
    from xl_tsa.windows.profile import current_profile

    language = _saved_language(lang)
    with _refusals(language), working(language):
        findings = diagnose(current_profile()) if _on_windows() else setup.diagnose()
    tell([finding.line for finding in findings], language)
    raise typer.Exit(0 if all(finding.ok for finding in findings) else 1)


@app.command("open")
def open_live(
    file: Annotated[
        Path | None, typer.Argument(help="A data file or a workbook. Default: the lessons.")
    ] = None,
    lang: SavedLang = None,
) -> None:
    """Open the lessons or a data file, live in LibreOffice, and install first if need be."""
    from xl_tsa.calc.opening import open_in_calc
    from xl_tsa.excel.workbooks import build_lessons_for_calc

    language = _saved_language(lang)
    with _refusals(language):
        if _on_windows():
            raise BadInput("calc.use_excel")
        with working(language):
            done = open_in_calc(file, language, lambda: build_lessons_for_calc(language))
        tell(done, language)


def _explain_broken_library(error: ImportError) -> None:
    from xl_tsa.windows import advice
    from xl_tsa.windows.interpreter import current_interpreter
    from xl_tsa.windows.trial import last_line

    asked = re.search(r"--lang[= ](fr|ar)\b", " ".join(sys.argv).lower())
    remedy = advice.check_up(current_interpreter()) if sys.platform == "win32" else Text("setup.install_anew")
    sentence = Text("setup.not_loaded", error=last_line(str(error.__cause__ or error)), remedy=remedy)
    tell([sentence], asked[1] if asked else "en", stderr=True)


def main() -> None:
    # A redirected stream on Windows has a code page that holds neither Arabic nor Greek letters.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        app(prog_name="xl-tsa")
    except ImportError as error:
        _explain_broken_library(error)
        sys.exit(1)
