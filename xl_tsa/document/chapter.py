"""A document's parts: a chapter for each analysis, then the references."""

from collections.abc import Sequence

from xl_tsa.document import setting
from xl_tsa.document.outline import as_on_the_sheet
from xl_tsa.document.outlines import OUTLINES
from xl_tsa.document.parts import Heading, Paragraph, Part
from xl_tsa.document.references import references_for
from xl_tsa.document.results import Results, key_of
from xl_tsa.document.sentences import has_equation, paragraphs
from xl_tsa.document.symbols import with_letters_for_names
from xl_tsa.locales import Text, has_key
from xl_tsa.sheets.describing.formulas import Pick

_HYPOTHESES = ("verdict.wald_null", "verdict.wald_long_run_null")


def _is_advice(cell: Pick) -> bool:
    shape = cell.block.call.declaration.shape
    names = shape.rows if "finding" in shape.columns else shape.note_names(cell.block.series)
    return names[cell.row - 1] in ("advice", "suggestion")


def _restates_an_equation(sentence: Text) -> bool:
    """A bare equation completes the sentence before it, and a hypothesis the one after it."""
    return key_of(sentence) not in ("", *_HYPOTHESES) and has_equation(sentence)


def _summary(results: Results, has_shown_equations: bool) -> list[Part]:
    """The findings that open the sheet."""
    sentences = (
        results.sentence(cell) for line in results.findings() for cell in line if not _is_advice(cell)
    )
    kept = [each for each in sentences if each and not (has_shown_equations and _restates_an_equation(each))]
    return [Heading(results.say("heading_summary")), *paragraphs(kept, results.lang)]


def _tidied(parts: Sequence[Part]) -> list[Part]:
    """A failure's reason is given once, and a heading needs something under it."""
    once: list[Part] = []
    for part in parts:
        if not (isinstance(part, Paragraph) and part in once):
            once.append(part)
    is_empty = [isinstance(after, Heading | None) for after in [*once[1:], None]]
    return [
        part for part, empty in zip(once, is_empty, strict=True) if not (isinstance(part, Heading) and empty)
    ]


def chapter(results: Results, named: bool = False) -> list[Part]:
    """It is `named` after its series where other chapters have the same analysis."""
    analysis, data = results.analysis, results.values.data
    own_title = f"document.title_{analysis.name.replace('-', '_')}"
    title = Text(own_title if has_key(own_title) else analysis.key)
    if named and data:
        title = Text("document.title_with_series", title=title, name=next(iter(data.series)))
    outline = OUTLINES.get(analysis.name)
    body = [part for step in outline or [as_on_the_sheet] for part in step(results)]
    parts = [*setting.sample(results), *body, *_summary(results, bool(outline)), *setting.settings(results)]
    return [Heading(results.words(title), 1), *with_letters_for_names(_tidied(parts), results)]


def document_parts(analyses: Sequence[Results]) -> list[Part]:
    names = [each.analysis.name for each in analyses]
    parts = [part for each in analyses for part in chapter(each, names.count(each.analysis.name) > 1)]
    references = references_for(analyses)
    return [*parts, Heading(analyses[0].say("heading_references"), 1), *references] if references else parts
