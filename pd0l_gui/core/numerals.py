"""Unbounded integers as text."""

from decimal import Decimal

MAX_DIGITS = 30_000
MAX_BITS = 99_658  # of the largest number with MAX_DIGITS digits

SUPERSCRIPTS = str.maketrans("0123456789+-−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻")
SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def digits(n: int) -> str:
    """All decimal digits of n. Unlike `str`, this goes on past 4,300 of them."""
    return str(n) if n.bit_length() < 2000 else str(Decimal(n))


def from_digits(text: str) -> int:
    """The inverse of `digits`, for a string of decimal digits."""
    return int(text) if len(text) < 600 else int(Decimal(text))


def shorten(n: int, width: int = 11) -> str:
    """n in at most `width` characters, with an ellipsis for the middle digits if need be."""
    text = digits(n)
    if len(text) <= width:
        return text
    head = (width - 1) // 2
    return f"{text[:head]}…{text[head + 1 - width :]}"


def spell(n: int, most: int = 30) -> str:
    """n for a sentence: with thousands separators, or shortened and followed by its number of digits."""
    size = len(digits(abs(n)))
    if size > most:
        return f"{shorten(n, 15)} ({size:,} digits)"
    return f"{Decimal(n):,}" if size > 4 else str(n)


def counted(n: int, noun: str, plural: str = "") -> str:
    """Such as "1 line" or "20,000 lines"."""
    return f"{spell(n)} {noun if n == 1 else plural or noun + 's'}"
