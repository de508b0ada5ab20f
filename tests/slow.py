"""Obvious versions of what the engine does fast. A function is an integer whose bit x is f(x)."""

from collections import Counter
from functools import cache
from itertools import combinations, product

import numpy as np


def support(f):
    return [x for x in range(f.bit_length()) if f >> x & 1]


def image(affine, x):
    *columns, y = (int(value) for value in affine)
    for i, column in enumerate(columns):
        y ^= column * (x >> i & 1)
    return y


def compose(f, affine):
    return sum((f >> image(affine, x) & 1) << x for x in range(1 << len(affine) - 1))


@cache
def monomial(variables, m):
    return sum(1 << x for x in range(1 << m) if x & variables == variables)


def anf(f, m):
    points = support(f)
    return sum((sum(x & s == x for x in points) & 1) << s for s in range(1 << m))


def degree(f, m):
    return max((s.bit_count() for s in support(anf(f, m))), default=-1)


def rank(rows):
    space = {0}
    for row in rows:
        space |= {vector ^ int(row) for vector in space}
    return len(space).bit_length() - 1


def form_value(form, x):
    return (form & 2 * x + 1).bit_count() & 1


def second_moments(points, m):
    rows = [0] * (m + 1)
    for x, i in product(points, range(m + 1)):
        rows[i] ^= (2 * x + 1) * form_value(1 << i, x)
    return rows


def walsh(values):
    return [
        sum(int(value) * (-1) ** (u & v).bit_count() for v, value in enumerate(values))
        for u in range(len(values))
    ]


@cache
def codewords(order, m):
    words = np.zeros(1, np.uint64)
    for s in range(1 << m):
        if s.bit_count() <= order:
            words = np.concatenate([words, words ^ np.uint64(monomial(s, m))])
    return words


def distance(f, order, m):
    """By listing the code, so for m <= 6 and a dimension up to 22."""
    return int(np.bitwise_count(codewords(order, m) ^ np.uint64(f)).min())


def sets_with_moments(rows, size, m):
    return [s for s in combinations(range(1 << m), size) if second_moments(s, m) == list(rows)]


@cache
def affine_group(m):
    bases = [c for c in product(range(1 << m), repeat=m) if rank(c) == m]
    return [(*columns, a) for columns in bases for a in range(1 << m)]


@cache
def orbits(s, t, m):
    """The least member of each function's orbit in B(s,t,m), where function i has the monomials
    at the bits of i; and those monomials. A shift, a transvection and a rotation generate AGL.
    """
    basis = [x for x in range(1 << m) if s <= x.bit_count() <= t]
    units = [1 << i for i in range(m)]
    generators = [(*units, 1), (3, *units[1:], 0), (*units[1:], 1, 0)]
    moves = []
    for affine in generators:
        table = np.zeros(1, np.int32)
        for x in basis:
            coefficients = anf(compose(monomial(x, m), affine), m)
            moved = sum((coefficients >> y & 1) << i for i, y in enumerate(basis))
            table = np.concatenate([table, table ^ moved])
        moves.append(table)
    labels = np.arange(1 << len(basis), dtype=np.int32)
    while True:
        lower = np.minimum.reduce([labels, *(labels[move] for move in moves)])
        if (lower == labels).all():
            return labels, basis
        labels = lower[lower]


def orbit_of(f, s, t, m):
    labels, basis = orbits(s, t, m)
    coefficients = anf(f, m)
    return int(labels[sum((coefficients >> y & 1) << i for i, y in enumerate(basis))])


def orbit_sizes(s, t, m):
    return Counter(orbits(s, t, m)[0].tolist())
