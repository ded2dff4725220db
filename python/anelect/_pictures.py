"""Pictures and replay pages, for files and notebooks."""

from __future__ import annotations

import html
import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeAlias

from . import _native
from ._errors import FileError, InputError, LimitError

StrPath: TypeAlias = str | os.PathLike[str]

MAX_SHOWN_EDGES = 1000
"""A larger graph shows as text in a notebook, since nobody has asked for its picture."""


@dataclass(frozen=True)
class Picture:
    """A picture, which shows itself in a notebook."""

    svg: str = field(repr=False)
    dot: str | None = field(default=None, repr=False)
    """The same for Graphviz. A sheet of placements has none."""

    def save(self, path: StrPath) -> None:
        """Writes the picture to a `.svg`, `.dot` or `.gv` file."""
        formats = {".svg": self.svg}
        if self.dot is not None:
            formats |= {".dot": self.dot, ".gv": self.dot}
        save(path, by_ending(path, formats).encode())

    def _repr_svg_(self) -> str:
        return self.svg


def picture_of(drawing: _native.Drawing) -> Picture:
    return Picture(drawing.svg(), drawing.dot())


def shown(drawing: _native.Drawing) -> str | None:
    """The SVG for a notebook, or None to have it show text."""
    try:
        return drawing.svg()
    except LimitError:
        return None


@dataclass(frozen=True)
class Page:
    """A page that plays a run. It works offline, and shows itself in a notebook."""

    html: str = field(repr=False)
    height: int = 620
    """The pixels that it takes in a notebook."""

    def save(self, path: StrPath) -> None:
        """Writes the page to a file."""
        save(path, self.html.encode())

    def _repr_html_(self) -> str:
        # A frame keeps the page's ids, styles and keys to itself. It is scaled down so that a
        # notebook's column has room for the story beside the graph.
        return (
            f'<div style="height: {self.height:d}px; overflow: hidden">'
            f'<iframe title="Replay of an election" sandbox="allow-scripts" style="border: 0; '
            f"width: 125%; max-width: none; height: 125%; transform: scale(0.8); "
            f'transform-origin: 0 0" srcdoc="{html.escape(self.html)}"></iframe></div>'
        )


def by_ending(path: StrPath, choices: dict[str, str]) -> str:
    """The one of `choices` whose key is the ending of `path`."""
    ending = Path(path).suffix.lower()
    if ending not in choices:
        raise InputError(f"cannot write {path}: end the name in {' or '.join(choices)}")
    return choices[ending]


def save(path: StrPath, content: bytes) -> None:
    try:
        Path(path).write_bytes(content)
    except OSError as cause:
        raise FileError(f"cannot write {path}: {cause.strerror}") from cause
