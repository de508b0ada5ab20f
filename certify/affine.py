"""Invertible affine maps of GF(2)^m. A vector is an integer whose bit i is coordinate i."""

from __future__ import annotations

import operator
from collections.abc import Sequence
from dataclasses import dataclass
from random import Random
from typing import SupportsIndex

from certify.errors import InputError

__all__ = ["AffineMap"]


def integer(value: SupportsIndex, name: str) -> int:
    """`value` as a Python integer, since numpy's would overflow in shifts."""
    try:
        return operator.index(value)
    except TypeError:
        raise InputError(f"{name} must be an integer, not {type(value).__name__}") from None


def vector(value: SupportsIndex, m: int, name: str) -> int:
    """`value` as a vector of GF(2)^m."""
    x = integer(value, name)
    if not 0 <= x < 1 << m:
        raise InputError(f"{name} must be between 0 and {(1 << m) - 1} for m = {m}")
    return x


def generator(seed: int | None) -> Random:
    """A private random generator, so that the caller's global one is left alone."""
    return Random(None if seed is None else integer(seed, "seed"))


@dataclass(frozen=True, init=False)
class AffineMap:
    """The invertible map x -> A(x) + a, where `A` lists the images of the basis vectors.

    >>> s = AffineMap([0b01, 0b11], a=0b10)
    >>> [s(x) for x in range(4)]
    [2, 3, 1, 0]
    >>> s @ s.inverse() == AffineMap.identity(2)
    True
    """

    A: tuple[int, ...]
    a: int

    def __init__(self, A: Sequence[int], a: int = 0) -> None:
        m = len(A)
        images = tuple(vector(image, m, f"A[{i}]") for i, image in enumerate(A))
        if _invert(images) is None:
            raise InputError(f"A = {list(images)} is singular")
        object.__setattr__(self, "A", images)
        object.__setattr__(self, "a", vector(a, m, "a"))

    @classmethod
    def identity(cls, m: int) -> AffineMap:
        """The map x -> x on m variables."""
        return cls([1 << i for i in range(_dimension(m))])

    @classmethod
    def random(cls, m: int, seed: int | None = None) -> AffineMap:
        """A uniformly random element of AGL(m,2). The same seed gives the same map."""
        m, source = _dimension(m), generator(seed)
        while True:
            images = [source.getrandbits(m) for _ in range(m)]
            if _invert(images) is not None:
                return cls(images, source.getrandbits(m))

    @property
    def m(self) -> int:
        """The number of variables."""
        return len(self.A)

    def __call__(self, x: int) -> int:
        return _apply(self.A, vector(x, self.m, "x")) ^ self.a

    def __matmul__(self, other: AffineMap) -> AffineMap:
        """The map x -> self(other(x))."""
        if not isinstance(other, AffineMap):
            return NotImplemented
        if other.m != self.m:
            raise InputError(f"cannot compose maps on {self.m} and {other.m} variables")
        return AffineMap([_apply(self.A, image) for image in other.A], self(other.a))

    def inverse(self) -> AffineMap:
        """The map that undoes this one."""
        images = _invert(self.A)
        assert images is not None
        return AffineMap(images, _apply(images, self.a))


def _dimension(m: int) -> int:
    m = integer(m, "m")
    if m < 0:
        raise InputError(f"m must not be negative, but is {m}")
    return m


def _apply(images: Sequence[int], x: int) -> int:
    y = 0
    for i, image in enumerate(images):
        if x >> i & 1:
            y ^= image
    return y


def _invert(images: Sequence[int]) -> list[int] | None:
    """Gauss-Jordan elimination on rows that hold A(x) in the low m bits and x above them."""
    m = len(images)
    rows = [image | 1 << (m + i) for i, image in enumerate(images)]
    for i in range(m):
        j = next((j for j in range(i, m) if rows[j] >> i & 1), None)
        if j is None:
            return None
        pivot, rows[j] = rows[j], rows[i]
        rows = [row ^ pivot if row >> i & 1 else row for row in rows]
        rows[i] = pivot
    return [row >> m for row in rows]
