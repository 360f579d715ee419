"""A page without the charts that its data leave empty, or the sections of a report that nobody asked for."""

from dataclasses import replace

from xl_tsa.sheets.describing.evaluation import Evaluator
from xl_tsa.sheets.describing.formulas import Pick
from xl_tsa.sheets.describing.page import Chart, Item, Page, Section


def pruned(page: Page, values: Evaluator, live: bool = True) -> Page:
    def is_blank(cell: Pick | None) -> bool:
        """A failure may be mended on a live sheet, which then needs all its charts."""
        return cell is not None and not values.has_failed(cell.block) and values.value(cell) == ""

    def kept(item: Item) -> list[Item]:
        if not isinstance(item, Chart):
            return [item]
        if any(map(is_blank, item.needs)):
            return []
        return [replace(item, traces=[trace for trace in item.traces if not is_blank(trace.needs)])]

    def section(whole: Section) -> Section:
        lines = ([each for item in line for each in kept(item)] for line in whole.lines)
        return Section(whole.name, [line for line in lines if line])

    asked = [each for each in page.sections if live or not each.asked_by or values.value(each.asked_by)]
    return replace(page, sections=list(map(section, asked)))
