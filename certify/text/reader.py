"""Reads a whole input, with one m and one numbering of the variables for all of it."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from certify.errors import InputError
from certify.function import MAX_VARIABLES, BooleanFunction, variable_count
from certify.text.files import file_name, read_lines
from certify.text.guess import guess_formats
from certify.text.layout import argument_passage, file_passages
from certify.text.notation import LETTERS, Notation
from certify.text.passage import Passage, quote
from certify.text.polynomial import Polynomial, read_polynomial
from certify.text.tables import Table, read_bits, read_hex

FORMATS = ("auto", "anf", "anf-lines", "anf-wrapped", "hex", "hex-f0-first", "bits")


@dataclass(frozen=True)
class Entry:
    """A function of the input, how it was written, and where: "file.dat:12" or "argument 2"."""

    function: BooleanFunction
    notation: Notation
    place: str


def read_entries(
    arguments: Sequence[str] = (),
    file: str | os.PathLike[str] | None = None,
    m: int | None = None,
    format: str = "auto",
    note: Callable[[str], None] | None = None,
) -> list[Entry]:
    """Read the arguments, one function each, and then the file ("-" is standard input).

    `note` is told of what was passed over, apart from blank lines and comments, and of the
    reading that was chosen for text that has two. An input without a function is an error.

    >>> first, second = read_entries(["x1*x2", "x0 + x3"])
    >>> first.function.m, first.place, first.notation.write(first.function + second.function)
    (4, 'argument 1', 'x1*x2 + x0 + x3')
    """
    m, note = _check_options(m, format), note or _ignore
    if isinstance(arguments, str):
        arguments = [arguments]
    passages = [argument_passage(text, f"argument {i}") for i, text in enumerate(arguments, 1)]
    if file is not None:
        in_file = file_passages(read_lines(file), file_name(file), format, note)
        if not in_file:
            raise InputError(f"{file_name(file)}: no function in the file")
        passages += in_file
    if not passages:
        raise InputError("no function given; give one as an argument, or a file with --file")
    try:
        return _read(passages, m, format, note)
    except InputError as error:
        for passage, text in zip(passages, arguments, strict=False):
            if str(error).startswith(f"{passage.place},") and os.path.isfile(text):
                raise InputError(f"{passage.place}: {quote(text)} is a file; give --file") from None
        raise


def read_functions(
    file: str | os.PathLike[str], m: int | None = None, format: str = "auto"
) -> list[BooleanFunction]:
    """The functions in a file, all with the same m. "-" is standard input."""
    return [entry.function for entry in read_entries(file=file, m=m, format=format)]


def read_text(text: str, m: int | None, format: str) -> BooleanFunction:
    """The one function in a string."""
    m = _check_options(m, format)
    return _read([argument_passage(text, "text")], m, format, _ignore)[0].function


def _ignore(message: str) -> None:
    pass


def _check_options(m: int | None, format: str) -> int | None:
    if format not in FORMATS:
        raise InputError(f"unknown format {format!r}; choose from {', '.join(FORMATS)}")
    return None if m is None else variable_count(m)


def _read(
    passages: list[Passage], m: int | None, format: str, note: Callable[[str], None]
) -> list[Entry]:
    formats = guess_formats(passages, m, note) if format == "auto" else [format] * len(passages)
    items = [_parse(passage, chosen) for passage, chosen in zip(passages, formats, strict=True)]
    polynomials = [item for item in items if isinstance(item, Polynomial)]
    if format != "anf-lines":
        bare = (p for p in passages if not p.langevin and p.text.lstrip().startswith("+"))
        if passage := next(bare, None):
            note(f"{passage.place}: read the leading + as the constant 1")

    first = 0 if any(polynomial.indices & 1 for polynomial in polynomials) else 1
    pad = format == "hex" and m is not None
    m, reason = _settle_m(items, first) if m is None else (m, f"m = {m}")
    # A constant shows no notation, so it borrows that of the other polynomials.
    usual = next(filter(None, (p.notation(first) for p in polynomials)), LETTERS)
    return [
        Entry(item.function(m, reason, pad), item.notation, item.passage.place)
        if isinstance(item, Table)
        else Entry(
            item.function(m, first, reason), item.notation(first) or usual, item.passage.place
        )
        for item in items
    ]


def _parse(passage: Passage, format: str) -> Polynomial | Table:
    if passage.langevin or format.startswith("anf"):
        return read_polynomial(passage, lax=passage.langevin or format == "anf-lines")
    if format == "bits":
        return read_bits(passage)
    return read_hex(passage, f0_first=format == "hex-f0-first")


def _settle_m(items: list[Polynomial | Table], first: int) -> tuple[int, str]:
    """The m of the first table, or else of the highest variable, and how to say so in an error."""
    m = 0
    for item in items:
        if isinstance(item, Table):
            return item.needs(), f"the table at {item.passage.place} has m = {item.needs()}"
        m = max(m, item.needs(first))
    return min(m, MAX_VARIABLES), f"the limit is {MAX_VARIABLES}"
