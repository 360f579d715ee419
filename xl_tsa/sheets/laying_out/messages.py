"""A sheet's boxes of sentences: each as it reads now, and as the plain Excel formula that keeps it live."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from xl_tsa.locales import has_key, say
from xl_tsa.sheets.describing.evaluation import Evaluator
from xl_tsa.sheets.describing.formulas import Block, Pick
from xl_tsa.sheets.describing.page import Section

Address = Callable[[Pick], str]
Stored = Callable[[str], str]  # puts a text in a hidden cell, and gives its address


_FEWEST_FINDINGS = 3


@dataclass
class Sentences:
    """Cells' sentences, a line of them after each prefix. A blank line is left out."""

    cells: Sequence[tuple[str, Sequence[Pick]]]

    def lines(self, values: Evaluator) -> list[str]:
        def text(cell: Pick) -> str:
            return "" if values.has_failed(cell.block) else str(values.value(cell))

        joined = ((prefix, " ".join(filter(None, map(text, cells)))) for prefix, cells in self.cells)
        return [prefix + line for prefix, line in joined if line]

    def formula(self, address: Address) -> str:
        def text(cell: Pick) -> str:
            if cell == cell.block.reason:
                return f'IF(ISERROR({address(cell.block.corner)}),"",{address(cell)})'
            return address(cell)

        def line(prefix: str, cells: Sequence[Pick]) -> str:
            joined, *rest = texts = list(map(text, cells))
            if rest:
                spaced = "&".join(f'IFERROR(IF({each}="",""," "&{each}),"")' for each in texts)
                joined = f"MID({spaced},2,4000)"
            return f'IFERROR(IF({joined}="","",CHAR(10)&"{prefix}"&{joined}),"")'

        return f"MID({'&'.join(line(*each) for each in self.cells)},2,4000)".replace('&""&', "&")


class Findings(Sentences):
    """Where too few of them are left, the reason for the first failure follows."""

    def __init__(self, lines: Sequence[Pick | tuple[Pick, ...]], blocks: Sequence[Block]) -> None:
        super().__init__([("•  ", line if isinstance(line, tuple) else [line]) for line in lines])
        own = (cell.block for _, line in self.cells for cell in line)
        self._blocks = list(dict.fromkeys([*blocks, *own]))

    def text(self, values: Evaluator) -> str:
        lines, failed = self.lines(values), next(filter(values.has_failed, self._blocks), None)
        if failed and len(lines) < _FEWEST_FINDINGS:
            lines.append(f"{say('sheet.incomplete', values.lang)} {values.value(failed.reason)}")
        return "\n".join(lines)

    def box_formula(self, lines: str, opening: str, address: Address) -> str:
        """`lines` and `opening` are the cells that hold the findings and the words before a reason."""
        reason = '""'
        for block in reversed(self._blocks):
            said = f'IF({lines}="","",CHAR(10))&{opening}&" "&IFERROR({address(block.reason)},"")'
            reason = f"IF(ISERROR({address(block.corner)}),{said},{reason})"
        breaks = f'LEN({lines})-LEN(SUBSTITUTE({lines},CHAR(10),""))'
        return f'{lines}&IF({breaks}<{_FEWEST_FINDINGS - 1},{reason},"")'


def notes_of(blocks: Sequence[Block], lang: str) -> Sentences:
    """Where tables share a box, each one's first note says whose it is."""
    noted = [block for block in blocks if block.notes()]
    return Sentences(
        [
            (
                f"{say(f'sheet.{block.caption}', lang)}:  "
                if len(noted) > 1 and block.caption and not at
                else "",
                [note],
            )
            for block in noted
            for at, note in enumerate(block.notes())
        ]
    )


def explanation(key: str, lang: str, live: bool) -> str:
    """The line under a heading. One that invites the reader to type has a twin for a report of values."""
    return say(f"{key}_reported" if not live and has_key(f"{key}_reported") else f"{key}_about", lang)


class About:
    """A section's explanation. It gives way to the reason for a failure, which a narrow column would cut."""

    def __init__(self, section: Section, sections: Sequence[Section], values: Evaluator, live: bool) -> None:
        self._values = values
        self.explanation = explanation(f"sheet.{section.name}", values.lang, live)
        earlier = {block: each for each in sections[: sections.index(section)] for block in each.blocks()}
        # Whatever reads the data stands or falls with the tables that open the sheet.
        opening = [block for block in sections[0].blocks() if block.call.reads_data]
        self._causes = {
            block: {
                cause: say(
                    "sheet.see_above", values.lang, stage=say(f"sheet.{earlier[cause].name}", values.lang)
                )
                for cause in (*(opening if block.call.reads_data else []), *values.needs(block.call))
                if cause in earlier
            }
            for block in section.blocks()
        }

    def text(self) -> str:
        failed = self._values.has_failed
        for block in filter(failed, self._causes):
            pointers = (pointer for cause, pointer in self._causes[block].items() if failed(cause))
            return next(pointers, str(self._values.value(block.reason)))
        return self.explanation

    def formula(self, address: Address, stored: Stored) -> str:
        formula, unknown = stored(self.explanation), stored(say("sheet.no_reason", self._values.lang))
        for block, causes in reversed(self._causes.items()):
            reason = f"IF(ISTEXT({address(block.reason)}),{address(block.reason)},{unknown})"
            for cause, pointer in reversed(causes.items()):
                reason = f"IF(ISERROR({address(cause.corner)}),{stored(pointer)},{reason})"
            formula = f"IF(ISERROR({address(block.corner)}),{reason},{formula})"
        return formula
