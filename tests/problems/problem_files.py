"""Writing problem files, and reading results at one fixed point."""

import json
import re

import sympy

FUNCTIONS = {"pi", "sqrt", "sin", "cos", "tan", "atan", "atan2", "abs"}
POINT = {"a": "7/10", "l": "19/10", "P": "3/10", "EI": "23/10"}  # a < l/2, and P is below the buckling load


def write(folder, problem, name="problem"):
    path = folder / f"{name}.{'toml' if isinstance(problem, str) else 'json'}"
    path.write_text(problem if isinstance(problem, str) else json.dumps(problem), "utf-8")
    return path


def sheet_for(path, **keys):
    lines = [f"{key} = {json.dumps(value)}" for key, value in {"problem": path.name, **keys}.items()]
    head = 'course = "TM"\ntitle = "Blatt"\nlanguage = "en"\nseed = "for the tests"\n[[exercise]]\n'
    return write(path.parent, head + "\n".join(lines), "sheet")


def number(text):
    names = set(re.findall(r"(?<![\d.])[A-Za-z]\w*", str(text))) - FUNCTIONS
    values = {name: sympy.Rational(POINT.get(name, f"{sum(name.encode()) % 17 + 11}/13")) for name in names}
    return float(sympy.sympify(str(text), values))


def beam(supports, *loads, length="l", EI="EI", **more):
    """`supports` maps places to types. They are named A, B, ... in that order."""
    held = [{"at": at, "type": kind} for at, kind in supports.items()]
    return {"kind": "beam", "length": length, "EI": EI, "supports": held, "loads": list(loads), **more}


def force(at, value="F"):
    return {"type": "force", "at": at, "value": value}


def couple(at, value):
    return {"type": "couple", "at": at, "value": value}


def line(first="q", last="q", start=0, end="l"):
    return {"type": "line", "from": start, "to": end, "start": first, "end": last}


def section(*parts, **more):
    return {"kind": "section", "parts": list(parts), **more}


def rectangle(y, z, hole=False):
    return {"shape": "rectangle", "y": y, "z": z, "hole": hole}


def polygon(*points):
    return {"shape": "polygon", "points": list(points)}


def bore(centre, diameter):
    return {"shape": "circle", "centre": centre, "diameter": diameter, "hole": True}


def column(ends=("clamp", "free"), length="l", EI="EI", **more):
    return {"kind": "column", "length": length, "EI": EI, "ends": ends, **more}


def links(names, **keys):
    return [{"from": start, "to": end, **keys} for start, end in names.split()]
