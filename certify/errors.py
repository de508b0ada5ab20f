"""The errors that the library raises on purpose."""


class InputError(ValueError):
    """Input that cannot be read or is out of range. The message names the place and the cause."""


class UndecidedError(RuntimeError):
    """A search used up its budget before it had an answer."""
