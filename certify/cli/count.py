from argparse import Namespace

from certify.cli.terminal import announce_compilation, answer
from certify.spaces import count


def run(options: Namespace) -> int:
    announce_compilation()
    classes = count(options.s, options.t, options.m)
    record = {"s": options.s, "t": options.t, "m": options.m, "classes": classes}
    answer(options, record, str(classes))
    return 0
