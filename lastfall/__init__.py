"""Exercise generator and auto-grader for engineering mechanics.

The names in `__all__` are the public API, described in docs/api.md. All modules below are internal.
"""

TYPE_CHECKING = False  # importing it from `typing` would slow every call of the command line
if TYPE_CHECKING:
    from lastfall.generator.board import Board
    from lastfall.generator.draw import Draw
    from lastfall.generator.drawing import Pen
    from lastfall.generator.exercise import Exercise, Mistake, Part, Question
    from lastfall.generator.figures.scene import Scene
    from lastfall.generator.givens import Givens
    from lastfall.generator.notation.functions import atan, cos, pi, sin, sqrt, tan
    from lastfall.generator.notation.terms import Unknown
    from lastfall.generator.template import template
    from lastfall.generator.text import Math, Text
    from lastfall.grader.compare import compare
    from lastfall.grader.errors import LastfallError
    from lastfall.grader.key import Key, load_key
    from lastfall.grader.verdict import Verdict

# Loaded on first use: grading must not pay for SymPy.
_MODULES = {
    "grader.compare": ("compare",),
    "grader.errors": ("LastfallError",),
    "grader.key": ("Key", "load_key"),
    "grader.verdict": ("Verdict",),
    "generator.board": ("Board",),
    "generator.draw": ("Draw",),
    "generator.drawing": ("Pen",),
    "generator.exercise": ("Exercise", "Mistake", "Part", "Question"),
    "generator.figures.scene": ("Scene",),
    "generator.givens": ("Givens",),
    "generator.notation.terms": ("Unknown",),
    "generator.notation.functions": ("atan", "cos", "pi", "sin", "sqrt", "tan"),
    "generator.template": ("template",),
    "generator.text": ("Math", "Text"),
}

__all__ = [
    "Board",
    "Draw",
    "Exercise",
    "Givens",
    "Key",
    "LastfallError",
    "Math",
    "Mistake",
    "Part",
    "Pen",
    "Question",
    "Scene",
    "Text",
    "Unknown",
    "Verdict",
    "atan",
    "compare",
    "cos",
    "load_key",
    "pi",
    "sin",
    "sqrt",
    "tan",
    "template",
]


def __getattr__(name: str) -> object:
    from importlib import import_module

    for module, names in _MODULES.items():
        if name in names:
            globals()[name] = value = getattr(import_module(f"lastfall.{module}"), name)
            return value
    raise AttributeError(f"module 'lastfall' has no attribute '{name}'")


def __dir__() -> list[str]:
    return __all__
