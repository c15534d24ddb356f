"""Pi, the root and the circular functions, as terms."""

import sympy

from lastfall.generator.notation.terms import Call, Operand, Term, Value, term

pi = Value(sympy.pi)


def sqrt(operand: Operand) -> Term:
    return Call("sqrt", term(operand))


def sin(operand: Operand) -> Term:
    return Call("sin", term(operand))


def cos(operand: Operand) -> Term:
    return Call("cos", term(operand))


def tan(operand: Operand) -> Term:
    return Call("tan", term(operand))


def atan(operand: Operand) -> Term:
    return Call("atan", term(operand))
