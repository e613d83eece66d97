"""Weights, between Python's numbers and dates and the exact text that the library takes and gives."""

import numbers
import operator
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeAlias

Value: TypeAlias = Decimal | Fraction | str


def fraction(value: Any) -> Fraction:
    """Any `numbers.Rational`. In Sage, its numerator and denominator are methods."""
    parts = (value.numerator, value.denominator)
    return Fraction(*(operator.index(part() if callable(part) else part) for part in parts))


def value_text(value: Any) -> str:
    """A binary float is the shortest decimal that gives it back. The library refuses text that is no value."""
    if isinstance(value, str | bool | Decimal) or hasattr(value, "dtype"):
        return str(value)
    if isinstance(value, numbers.Rational):
        # Through Decimal, which Python's limit on the digits of an int does not bind.
        above, below = map(Decimal, fraction(value).as_integer_ratio())
        return str(above) if below == 1 else f"{above}/{below}"
    if isinstance(value, numbers.Real):
        return repr(float(value)) if float(value) == value else str(value)
    # The plain text of anything else could mislead: -1 in GF(3) prints as 2.
    return str(value.isoformat()) if hasattr(value, "isoformat") else f"{type(value).__name__} {value}"


def values_from_text(texts: Sequence[str]) -> list[Value | None]:
    """None for the start. Decimals and fractions do not mix in sums, so one fraction makes all of them so."""
    if any("-" in text[1:] for text in texts):
        return [text or None for text in texts]
    kind = Fraction if any("/" in text for text in texts) else Decimal
    return [kind(text) if text else None for text in texts]
