"""Pieces of `.frac` text."""

from collections.abc import Iterable, Mapping

from pd0l_gui.core.numerals import digits
from pd0l_gui.language.tokens import LINE_END

_WIDTH = 100


def heading(title: str, about: str) -> list[str]:
    """The lines that both kinds of file begin with."""
    lines = [f"title: {title}"] if title else []
    return lines + [f"about: {line}".rstrip() for line in LINE_END.split(about) if about]


def product_text(powers: Iterable[tuple[int | str, int]], names: Mapping[int, str]) -> str:
    """Such as `2^3*r1`, or `1` if there are no factors."""
    factors = []
    for base, exponent in powers:
        name = base if isinstance(base, str) else names.get(base) or digits(base)
        factors.append(name if exponent == 1 else f"{name}^{digits(exponent)}")
    return "*".join(factors) or "1"


def wrapped(start: str, items: Iterable[str]) -> list[str]:
    """Lines of items between commas, each of which begins with `start`."""
    lines: list[str] = []
    for item in items:
        if lines and len(lines[-1]) + len(item) < _WIDTH:
            lines[-1] += f", {item}"
        else:
            lines.append(start + item)
    return lines
