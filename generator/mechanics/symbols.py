"""The symbols that solvers share."""

from functools import lru_cache

from sympy import Symbol

X = Symbol("x", real=True)


@lru_cache(maxsize=1024)
def symbol(name: str) -> Symbol:
    """Every symbol but a coordinate stands for a positive quantity."""
    return Symbol(name, positive=True)
