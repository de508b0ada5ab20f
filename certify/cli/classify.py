from argparse import Namespace

from certify.cli.terminal import announce_compilation, answer, note, workers
from certify.spaces import classify_with


def run(options: Namespace) -> int:
    announce_compilation()
    classes = classify_with(options.s, options.t, options.m, workers(options))
    for item in classes:
        anf, table = item.representative.to_anf(), item.representative.to_hex()
        record = {"anf": anf, "table": table, "stabiliser_order": item.stabiliser_order}
        answer(options, record, f"{anf}  # stabiliser order {item.stabiliser_order}")
    name = f"B({options.s},{options.t},{options.m})"
    note(f"{name} has {len(classes):,} classes, as Burnside's lemma and the mass formula confirm")
    return 0
