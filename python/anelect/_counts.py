"""Move counts that can always be printed."""

import contextlib
import math
import re
from decimal import Decimal

# A plain int of this length can be formatted as a float, and printed under any limit on digits.
_MAX_PLAIN_BITS = 1000

# Of a long count, so many digits are worked out for a format such as .3e.
_LEADING_DIGITS = 40


class Count(int):
    """An int that may have more digits than Python agrees to print.

    Past `sys.get_int_max_str_digits()` it prints as `1.3e5000`, where a plain int raises an
    error. As a float it may be infinite. Arithmetic with ints is exact, and gives plain ints.
    """

    __slots__ = ()

    def __repr__(self) -> str:
        try:
            return int.__repr__(self)
        except ValueError:
            return abbreviated(self)

    def __float__(self) -> float:
        # pandas 2 converts every int that it is given, and an error would lose the whole table.
        try:
            return int.__float__(self)
        except OverflowError:
            return math.inf

    def __format__(self, spec: str) -> str:
        if spec.endswith(("e", "E", "g", "G")):
            dropped = max(0, int(math.log10(self or 1)) - _LEADING_DIGITS)
            return format(Decimal(f"{self // 10**dropped}e{dropped}"), spec)
        format(0, spec)  # A wrong format is still an error.
        if not spec.endswith(("f", "F", "%")):
            with contextlib.suppress(ValueError):
                return int.__format__(self, spec)
        layout = re.match(r"(?:.?[<>^])?(?:[1-9]\d*)?", spec)
        return format(abbreviated(self), layout[0] if layout else "")


def abbreviated(count: int) -> str:
    """The digits up to 999,999,999, and beyond that two of them with an exponent."""
    if count < 10**9:
        return int.__repr__(count)
    fraction, exponent = math.modf(math.log10(count))
    digits, carry = f"{10**fraction:.1e}".split("e")
    return f"{digits}e{int(exponent) + int(carry)}"


def printable(count: int) -> int:
    """`count`, as a `Count` if it is long enough to need that."""
    return count if count.bit_length() <= _MAX_PLAIN_BITS else Count(count)


def parse(digits: str) -> int:
    """The count with these decimal `digits`, whatever Python's limit on them."""
    count = 0
    for start in range(0, len(digits), 600):
        part = digits[start : start + 600]
        count = count * 10 ** len(part) + int(part)
    return printable(count)
