"""What all pictures share: colours, text, a legend and a background.

Colours are attributes, so that a picture stands alone. The HTML page overrides them by class for its dark theme.
"""

import colorsys
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from euler_oracle.reports.markup import Markup, block, tag

PAPER, INK, FAINT = "#ffffff", "#1f2733", "#6b7482"
RED, AMBER, GREEN = "#cf222e", "#b26a00", "#12804f"
PALETTE = ("#1769c4", "#c4560a", GREEN, "#a53ab5", "#c92a52", "#0b7f91", "#8a6d00", "#5f4bd8", "#5c7a0f")
LETTER = 7.2  # pixels, about the width of one
MARGIN, LINE = 24, 22


class Pen(NamedTuple):
    meaning: str  # for the legend
    colour: str
    role: str  # the class
    dashes: str | None = None
    width: float = 2.2
    is_ring: bool = False  # it marks a vertex

    def draw(self, *shapes: Markup, **attributes: object) -> Markup:
        return tag("g", *shapes, class_=self.role, color=self.colour, **attributes)

    def stroke(self, shape: str, **geometry: object) -> Markup:
        style = {"stroke": "currentColor", "stroke_width": self.width, "stroke_dasharray": self.dashes}
        return tag(shape, **geometry, fill="none", **style)


def colour(index: int) -> str:
    """No two are the same: past the palette, hues are a golden angle apart."""
    if index < len(PALETTE):
        return PALETTE[index]
    return "#" + "".join(f"{round(255 * part):02x}" for part in colorsys.hls_to_rgb(index * 0.382 % 1, 0.36, 0.65))


def lowered(name: str) -> str:
    """With its digits as subscripts."""
    return name.translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))


def text(words: str, at: complex, anchor: str = "middle", fill: str = INK, **attributes: object) -> Markup:
    """Centred on the height of `at`."""
    role = {INK: "ink", PAPER: "paper", FAINT: "faint"}.get(fill)
    return tag(
        "text", words, x=at.real, y=at.imag, dy="0.35em", text_anchor=anchor, fill=fill, class_=role, **attributes
    )


def coordinates(points: Iterable[complex]) -> str:
    return " ".join(f"{point.real:.1f},{point.imag:.1f}" for point in points)


def picture(title: str, shapes: Iterable[Markup], extent: Sequence[complex], legend: Sequence[Pen]) -> Markup:
    """The shapes, which lie within the points of `extent`, above their legend."""
    xs, ys = [p.real for p in extent] or [0], [p.imag for p in extent] or [0]
    inner = max(max(xs) - min(xs), 340, *map(_entry_width, legend))
    entries, bottom = _legend(legend, inner, max(ys) - min(ys) + 2 * MARGIN)
    width, height = round(inner + 2 * MARGIN), round(bottom)
    shift = complex((width - max(xs) - min(xs)) / 2, MARGIN - min(ys))
    return block(
        "svg",
        tag("title", title),
        tag("rect", width=width, height=height, rx=10, fill=PAPER, class_="paper"),
        block("g", *shapes, transform=f"translate({coordinates([shift])})"),
        block("g", *entries, class_="legend"),
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {width} {height}",
        width=width,
        height=height,
        role="img",
        font_family="system-ui, sans-serif",
        font_size=13,
    )


def _legend(pens: Sequence[Pen], width: float, top: float) -> tuple[list[Markup], float]:
    entries, x, y = [], 0.0, top
    for pen in pens:
        if x + _entry_width(pen) > width:
            x, y = 0, y + LINE
        at = complex(MARGIN + x, y)
        if pen.is_ring:
            sample = pen.stroke("circle", cx=at.real + 14, cy=y, r=7)
        else:
            sample = pen.stroke("polyline", points=coordinates([at, at + 22]))
        entries.append(pen.draw(sample, text(pen.meaning, at + 29, "start")))
        x += _entry_width(pen)
    return entries, y + MARGIN * bool(pens)


def _entry_width(pen: Pen) -> float:
    return 44 + LETTER * len(pen.meaning)
