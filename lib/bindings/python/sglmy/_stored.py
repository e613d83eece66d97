"""Pickles, which are a stored format: a version, a public class, and that object's public data."""

from typing import Any

from ._errors import InputError

FORMAT = 1


class Stored:
    """Pickles the attributes whose names are public. What is private must be computable from them."""

    def _state(self) -> dict[str, Any]:
        return {name: value for name, value in self.__dict__.items() if not name.startswith("_")}

    def _load(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (FORMAT, type(self), self._state())


def _restore(version: int, kind: type[Stored], state: dict[str, Any]) -> Stored:
    """Every pickle calls this, as `sglmy._restore`."""
    if version != FORMAT:
        raise InputError(f"the pickle has format {version}, and this sglmy reads format {FORMAT}: upgrade it")
    restored = kind.__new__(kind)
    restored._load(state)
    return restored


_restore.__module__ = "sglmy"
