"""The look of the sheets."""

from typing import Any

from xl_tsa.udf_base.shape import Look

INK = "#1F3864"
BLUE = "#2F5597"
ORANGE = "#C55A11"
GREEN = "#548235"
PURPLE = "#7030A0"
GREY = "#595959"
PALE_GREY = "#8C8C8C"
RULE = "#D9D9D9"

_PARAGRAPH = {"text_wrap": True, "valign": "vcenter"}
_STYLES: dict[str | Look, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 18, "font_color": INK},
    "heading": {"bold": True, "font_size": 13, "font_color": INK, "bottom": 2, "bottom_color": INK},
    "about": {**_PARAGRAPH, "font_color": GREY},
    "notes": {**_PARAGRAPH, "font_color": INK},
    "findings": {
        **_PARAGRAPH,
        "valign": "top",
        "font_color": INK,
        "bg_color": "#E2EFDA",
        "border": 1,
        "border_color": GREEN,
    },
    "formula": {
        "font_name": "Consolas",
        "font_color": PURPLE,
        "font_size": 10,
        "reading_order": 1,
        "shrink": True,
    },
    "caption": {"bold": True, "font_color": BLUE},
    "hint": {"font_color": GREY, "italic": True, "indent": 1},
    "warning": {"font_color": ORANGE, "italic": True},
    "link": {"font_color": BLUE, "underline": 1},
    "header": {"bold": True, "font_color": "#FFFFFF", "bg_color": BLUE, "text_wrap": True},
    "input": {"bg_color": "#FFF2CC", "border": 1, "border_color": "#BF9000", "align": "center"},
    "fixed_input": {"bg_color": "#F2F2F2", "border": 1, "border_color": RULE, "align": "center"},
    "data": {"bg_color": "#FFFBEF", "align": "center"},
    "data_header": {"bold": True, "bg_color": "#FFE699", "align": "center", "text_wrap": True},
    Look.LABEL: {},
    Look.FORMULA: {"reading_order": 1},
    Look.MARK: {"align": "center"},
    Look.COUNT: {"align": "center", "num_format": "0"},
    Look.RATIO: {"align": "right", "num_format": "0.000", "reading_order": 1},
    Look.VALUE: {"align": "right", "num_format": "0.0000", "reading_order": 1},
    Look.PERCENT: {"align": "right", "num_format": "0.0"},
    Look.UNSEEN: {"num_format": ";;;"},
}
# Under a thousandth it rounds to 0.00, and the last digit is text: so the decimal sign is the user's own.
P_VALUE = '[<0.001]"<"0.00"1";0.000'


class Styles:
    """One workbook's formats, made on demand."""

    def __init__(self, workbook: Any, right_to_left: bool) -> None:
        self._workbook = workbook
        self._right_to_left = right_to_left
        self._made: dict[object, Any] = {}

    def __call__(self, style: str | Look, **changes: Any) -> Any:
        key = (style, *changes.items())
        if key not in self._made:
            start = {"align": "right" if self._right_to_left else "left", "valign": "vcenter"}
            order = {"reading_order": 2} if self._right_to_left and _is_prose(style) else {}
            self._made[key] = self._workbook.add_format(start | order | _STYLES[style] | changes)
        return self._made[key]

    def header(self, look: Look) -> Any:
        if look is Look.UNSEEN:
            return self(look)
        return self(
            "header",
            left=1,
            right=1,
            border_color="#FFFFFF",
            **{k: v for k, v in _STYLES[look].items() if k == "align"},
        )

    def conditional(self, **properties: Any) -> Any:
        key = tuple(properties.items())
        if key not in self._made:
            self._made[key] = self._workbook.add_format(properties)
        return self._made[key]


def _is_prose(style: str | Look) -> bool:
    return style in (
        "title",
        "heading",
        "about",
        "notes",
        "findings",
        "caption",
        "hint",
        "warning",
        "header",
        Look.LABEL,
        Look.MARK,
    )
