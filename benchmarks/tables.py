"""Markdown tables, ready for docs/performance.md."""

from collections.abc import Iterable, Sequence


def show(title: str, heading: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    print(f"\n### {title}\n")
    for row in (heading, ["---"] * len(heading), *rows):
        print("|", " | ".join(row), "|", flush=True)


def duration(seconds: float) -> str:
    for unit, size in (("s", 1), ("ms", 1e-3)):
        if seconds >= size:
            return f"{seconds / size:.3g} {unit}"
    return f"{seconds * 1e6:.3g} µs"


def ratio(slow: float, fast: float) -> str:
    if not fast:
        return ""
    return f"{slow / fast:.2f}×" if slow < 100 * fast else f"{float(f'{slow / fast:.2g}'):,.0f}×"
