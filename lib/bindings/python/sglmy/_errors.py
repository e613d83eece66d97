"""The exceptions and the warning. The native module raises these very classes."""

import difflib
import inspect
import re
import warnings
from collections.abc import Iterable
from types import FrameType
from typing import Any


class Error(Exception):
    """The base of sglmy's exceptions. Every message is fit to show a user."""


class InputError(Error, ValueError):
    """An argument breaks a function's contract, or a file cannot be read or written."""


class LimitError(Error):
    """The work would pass a stated limit, or the memory budget."""


class NotAMorphism(InputError):
    """A vertex map and a switching break the definition at `arrow`, a (tail, head, sign) of the source."""

    def __init__(self, message: str, arrow: Any = None) -> None:
        super().__init__(message)
        self.arrow = arrow


class ReadWarning(UserWarning):
    """Something was left out of a graph, or had to be guessed. With `strict=True` it is an error."""


_FLAG = re.compile(
    r"(?<![\w-])--((?:un)?directed|unsigned|format|conflicts|strict|(?:source|target|sign|weight)-column|sign-map"
    r"|(?:no-)?header|skip-rows|delimiter|sheet|by|threshold|max-size|max-degree|ring|memory|threads|sample|seed|shard|tolerance)\b"
)


def in_python_terms(message: str) -> str:
    """The library's messages name the command line's flags; this adds the keywords that match them."""
    keywords = dict.fromkeys(
        "header=False" if flag == "no-header" else f"{flag.replace('-', '_')}="
        for flag in _FLAG.findall(message)
    )
    return f"{message} (in Python: {', '.join(keywords)})" if keywords else message


def _own_frames() -> list[FrameType]:
    """The package's running functions, out to the one that the user called."""
    frames, frame = [], inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frames.append(frame)
        frame = frame.f_back
    return frames[1:]


def warn(message: str, category: type[Warning]) -> None:
    """Warns at the line from which the package was called."""
    warnings.warn(in_python_terms(message), category, stacklevel=len(_own_frames()) + 1)


def unknown_keyword(name: str, options: Iterable[str]) -> TypeError:
    """Lists what the function that the user called does take: its own parameters, and the `options`."""
    called = _own_frames()[-1].f_code
    own = [each for each in inspect.getargs(called).args if each not in ("self", "cls")]
    known = list(dict.fromkeys([*own, *options]))
    guess = "".join(f" (did you mean {near!r}?)" for near in difflib.get_close_matches(name, known, 1))
    function = called.co_qualname.removesuffix(".__init__")
    return TypeError(
        f"{function}() got an unexpected keyword argument {name!r}{guess}; it takes {', '.join(known)}"
    )
