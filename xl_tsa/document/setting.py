"""The sample and the settings, from which a reader could repeat the analysis."""

from xl_tsa import udfs
from xl_tsa.document.parts import Cell, Heading, Paragraph, Part, Row, Table
from xl_tsa.document.results import Results
from xl_tsa.explain.lists import listed
from xl_tsa.locales import Text, bidi, has_key, verbatim
from xl_tsa.locales.notation import with_decimal_mark
from xl_tsa.sheets.describing.formulas import Input, Source
from xl_tsa.udf_base.tables import Table as FunctionTable
from xl_tsa.udf_base.tables import is_failure

# The reader's notes that tell of a change to the observations, and not only of how they were found.
_CHANGES = ("file.gaps_skipped", "file.filled_linear", "file.filled_previous", "file.closed_days")


def sample(results: Results) -> list[Part]:
    data, summarise = results.values.data, udfs.DECLARATIONS["SeriesSummary"]
    if not data:
        return []
    cells = [results.values.value(source) for source in (Source.ALL, Source.TIMES)]
    if is_failure(summarise(*cells)):
        return []
    summary = summarise.result(*cells)
    assert isinstance(summary, FunctionTable)
    spans: dict[tuple[int, str, str], list[str]] = {}
    for name, count, _mean, _deviation, first, last, _period in summary.rows:
        spans.setdefault((count, first.facts["text"], last.facts["text"]), []).append(results.words(name))
    sentences = [
        results.say(
            "sample" if data.times else "undated_sample", names=listed(names), n=count, first=first, last=last
        )
        for (count, first, last), names in spans.items()
    ]
    sentences = [*map(results.words, data.cautions), *sentences]
    sentences += [results.words(note) for note in data.notes if note.key.startswith(_CHANGES)]
    return [Heading(results.say("heading_data")), Paragraph(" ".join(sentences))]


def _shown(results: Results, cell: Input) -> str:
    value = results.values.value(cell)
    shown = []
    for each in value if isinstance(value, tuple) else [value]:
        option = f"option_{each}".replace("-", "_")
        if isinstance(each, int | float):
            shown.append(with_decimal_mark(f"{each:.10g}".replace("-", "−"), results.lang))
        elif each and cell.options and has_key(f"document.{option}"):
            shown.append(results.say(option))
        elif each:
            shown.append(str(each).upper() if cell.option == "garch" else str(each))
    text = "; ".join(shown)
    return text if not text or bidi.has_right_to_left(text) else results.words(verbatim(text))


def settings(results: Results) -> list[Part]:
    """A blank input leaves the choice to the function, whose result then states it. So does a square."""
    inputs = (
        item for section in results.page.sections for item in section.items() if isinstance(item, Input)
    )
    body = [
        Row([Cell(results.words(Text(f"sheet.{cell.name}"))), Cell(shown)])
        for cell in dict.fromkeys(inputs)
        if not cell.sides and (shown := _shown(results, cell))
    ]
    header = Row([Cell(results.say("setting")), Cell(results.words(Text("term.value")))])
    table = Table(results.say("table_settings"), [header], body, results.say("note_settings"))
    return [Heading(results.say("heading_settings")), table] if body else []
