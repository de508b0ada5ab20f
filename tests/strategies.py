from functools import reduce
from operator import xor

from hypothesis import strategies as st

from certify import AffineMap, BooleanFunction

from . import slow

seeds = st.integers(0, 1 << 32)


def functions(m, degree=None):
    """Dense ones, which have no symmetry, and sparse polynomials, which have much."""
    degree = m if degree is None else degree
    allowed = [s for s in range(1 << m) if s.bit_count() <= degree] or [None]
    terms = st.lists(st.sampled_from(allowed), max_size=6)
    sparse = terms.map(lambda t: reduce(xor, (slow.monomial(s, m) for s in t if s is not None), 0))
    dense = seeds.map(lambda seed: BooleanFunction.random(m, seed))
    return sparse.map(lambda f: BooleanFunction(f, m)) | dense.map(lambda f: f + f.modulo(degree))


def maps(m):
    return seeds.map(lambda seed: AffineMap.random(m, seed))


def disguises(f, order):
    """Functions equivalent to f modulo RM(order,m)."""
    return st.builds(lambda s, c: f.compose(s) + c, maps(f.m), functions(f.m, order))
