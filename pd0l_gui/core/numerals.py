"""Unbounded integers as text."""

import math
from decimal import Decimal
from functools import lru_cache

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


@lru_cache(maxsize=16)
def _power_of_ten(exponent: int) -> int:
    power: int = 10**exponent
    return power


def _digit_count(n: int) -> int:
    """Without writing n out, which takes quadratic time."""
    count = max(int(n.bit_length() * math.log10(2)), 1)
    return count + (abs(n) >= _power_of_ten(count))


def shorten(n: int, width: int = 11) -> str:
    """n in at most `width` characters, with an ellipsis for the middle digits if need be."""
    if n < 0:
        return "-" + shorten(-n, width - 1)
    count = _digit_count(n)
    if count <= width:
        return digits(n)
    head = (width - 1) // 2
    tail = width - 1 - head
    return f"{digits(n // _power_of_ten(count - head))}…{digits(n % 10**tail).zfill(tail)}"


def spell(n: int, most: int = 30) -> str:
    """n for a sentence: with thousands separators, or shortened and followed by its number of digits."""
    count = _digit_count(n)
    if count > most:
        return f"{shorten(n, 15)} ({count:,} digits)"
    return f"{Decimal(n):,}" if count > 4 else str(n)


def counted(n: int, noun: str, plural: str = "") -> str:
    """Such as "1 line" or "20,000 lines"."""
    return f"{spell(n)} {noun if n == 1 else plural or noun + 's'}"
