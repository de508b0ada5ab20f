"""The command line. Each command is a module with `run(options)`, loaded only when it is used.

Exit status: 0 done, verified or equivalent; 1 rejected or not equivalent; 2 wrong usage or
unreadable input; 3 undecided within the budget.
"""

import io
import os
import signal
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext
from importlib import import_module

from certify.cli.parser import parse, printable
from certify.errors import InputError, UndecidedError


def main(arguments: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace", line_buffering=True)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # before numpy loads; --jobs sets the cores
    try:
        options = parse(arguments)
        # The checker has processes to stop first.
        with nullcontext() if options.command in ("check", "report") else ending_at_once():
            return int(import_module(f"certify.cli.{options.command}").run(options))
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except UndecidedError as error:
        return fail(error, 3)
    except InputError as error:
        return fail(error, 2)
    except OSError as error:
        return fail(f"{error.filename}: {error.strerror}" if error.filename else error, 2)
    except MemoryError:
        return fail("out of memory", 2)


@contextmanager
def ending_at_once() -> Iterator[None]:
    """On Ctrl-C, exit rather than raise: numba's compiler can swallow a KeyboardInterrupt.

    No output is harmed, since every file appears in one step.
    """
    previous = signal.getsignal(signal.SIGINT)
    if previous is signal.default_int_handler:
        signal.signal(signal.SIGINT, lambda *_: os._exit(130))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)


def fail(reason: object, status: int) -> int:
    print(f"certify: error: {printable(str(reason))}", file=sys.stderr)
    return status
