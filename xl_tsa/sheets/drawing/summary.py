"""The first sheet of a report: every sheet's findings, with a link to it."""

from collections.abc import Sequence

from xlsxwriter.utility import quote_sheetname

from xl_tsa.locales import say
from xl_tsa.sheets.drawing.canvas import Canvas
from xl_tsa.sheets.drawing.printing import prepare_page
from xl_tsa.sheets.laying_out import measure
from xl_tsa.sheets.laying_out.area import Area
from xl_tsa.sheets.laying_out.layout import Layout

_WIDTH, _LINK_WIDTH = 840, 70


def heading_of(layout: Layout) -> str:
    data, title = layout.values.data, say(layout.analysis.key, layout.values.lang)
    return (
        say("sheet.heading", layout.values.lang, title=title, names=", ".join(data.series)) if data else title
    )


def draw_summary(canvas: Canvas, sheets: Sequence[tuple[Layout, str]], lang: str) -> None:
    """`sheets` pairs each layout with the name of its sheet."""
    sheet, styles = canvas.sheet, canvas.styles
    prepare_page(sheet, lang)
    sheet.set_column_pixels(0, 0, 18)
    sheet.set_column_pixels(1, 1, _WIDTH)
    sheet.set_column_pixels(2, 2, _LINK_WIDTH)
    sheet.set_row_pixels(0, 36)
    canvas.put(0, 1, say("sheet.summary", lang), styles("title"))
    canvas.put(1, 1, say("sheet.summary_about", lang), styles("about"))
    for at, (layout, name) in enumerate(sheets, 1):
        tab, text = quote_sheetname(name), layout.findings_text()
        sheet.set_row_pixels(2 * at, 40)
        canvas.put(2 * at, 1, heading_of(layout), styles("heading", valign="bottom"))
        # Not the heading itself: LibreOffice overprints a link that mixes Arabic and Latin letters.
        style = styles("heading", underline=1, valign="bottom", bold=False, font_size=11)
        sheet.write_url(2 * at, 2, f"internal:{tab}!A1", style, say("sheet.summary_link", lang))
        spare_lines = 1 if layout.live else 0  # live findings may grow
        sheet.set_row_pixels(2 * at + 1, measure.ROW * (measure.line_count(text, _WIDTH) + spare_lines))
        source = f"{tab}!{layout.findings_box.first.address}"
        canvas.cell(Area(2 * at + 1, 1), text, styles("notes", valign="top"), source)
