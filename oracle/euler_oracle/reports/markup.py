"""HTML, SVG and XML from one function that escapes whatever it did not build itself."""

from html import escape

from euler_oracle.model.text import printable


class Markup(str):
    """Text that is already escaped."""


def tag(name: str, /, *children: str, **attributes: object) -> Markup:
    """`class_` and `stroke_width` stand for `class` and `stroke-width`. An attribute that is None is left out.

    >>> print(tag("p", "a < b", tag("b", "!"), class_='"', id=None))
    <p class="&quot;">a &lt; b<b>!</b></p>
    """
    return Markup(f"{opening(name, **attributes)}{joined(*children)}</{name}>")


def opening(name: str, /, **attributes: object) -> Markup:
    """The whole of an HTML element that has no end, such as `meta`."""
    pairs = ((key.rstrip("_").replace("_", "-"), value) for key, value in attributes.items() if value is not None)
    return Markup(f"<{name}" + "".join(f' {key}="{_attribute(value)}"' for key, value in pairs) + ">")


def block(name: str, /, *children: str, **attributes: object) -> Markup:
    """A `tag` with a line for each child."""
    return tag(name, *(part for child in children if child for part in ("\n", child)), "\n", **attributes)


def joined(*parts: str) -> Markup:
    return Markup("".join(part if isinstance(part, Markup) else _escaped(part) for part in parts))


def _attribute(value: object) -> str:
    return f"{value:.1f}".removesuffix(".0") if isinstance(value, float) else _escaped(str(value))


def _escaped(text: str) -> str:
    """XML cannot hold most control characters even as references. A CI log reads `::` and `##[` as commands."""
    lines = (line if line.isprintable() else printable(line, len(line)) for line in text.split("\n"))
    return escape("\n".join(lines)).replace("::", "&#58;:").replace("##[", "##&#91;")
