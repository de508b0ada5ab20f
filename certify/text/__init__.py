"""Boolean functions as people write them. docs/input.md describes the formats.

`files` turns bytes into lines, `layout` finds the passages that hold functions, `reader` decides
what each one is and hands it to `polynomial` or `tables`, and `notation` writes answers back.
"""

from certify.text.notation import LETTERS, Notation
from certify.text.reader import FORMATS, Entry, read_entries, read_functions

__all__ = ["FORMATS", "LETTERS", "Entry", "Notation", "read_entries", "read_functions"]
