"""The symbols that solvers share."""

from sympy import Symbol

X = Symbol("x", real=True)


def symbol(name: str) -> Symbol:
    """Every symbol but a coordinate stands for a positive quantity."""
    return Symbol(name, positive=True)
