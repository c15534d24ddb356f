"""Putting the teacher's tolerances and partial credit into the key. The narrowest setting wins."""

import re
from collections.abc import Iterator, Mapping

from lastfall.grader.spec import PartSpec, Tolerance
from lastfall.grader.verdict import WRONG_DIAGNOSES
from lastfall.sheet.sheet_file import Rules, SheetFile


def with_rules(file: SheetFile, parts: Mapping[str, PartSpec]) -> dict[str, PartSpec]:
    return {name: _ruled(part, list(_rules_for(file, name).values())) for name, part in parts.items()}


class RuleUse:
    """Finds settings that no student's sheet has a use for, which are most likely misspelt."""

    def __init__(self, file: SheetFile) -> None:
        self._file = file
        self._diagnoses: dict[str, set[str]] = {}

    def meet(self, parts: Mapping[str, PartSpec]) -> None:
        for name, part in parts.items():
            for key in _rules_for(self._file, name):
                self._diagnoses.setdefault(key, set()).update(mistake.code for mistake in part.mistakes)

    def idle(self) -> Iterator[str]:
        tables: dict[str, Rules] = {"": self._file}
        for number, entry in enumerate(self._file.exercise, 1):
            tables[_key(number)] = entry
            tables |= {_key(number, name): rules for name, rules in entry.parts.items()}
        for key, rules in tables.items():
            if key not in self._diagnoses:
                yield f"{key.rstrip('.')}: no student's sheet has this part"
                continue
            own = sorted(self._diagnoses[key])
            for code in sorted(rules.credit.keys() - {*own, *WRONG_DIAGNOSES}):
                known = ", ".join([*WRONG_DIAGNOSES, *own])
                yield f"{key}credit: no student's sheet has the diagnosis '{code}'; there are {known}"


def _key(number: int, part: str = "") -> str:
    return f"exercise[{number}].parts.{part}." if part else f"exercise[{number}]."


def _rules_for(file: SheetFile, part_id: str) -> dict[str, Rules]:
    """From the widest to the narrowest, by their place in the file."""
    number, letter, index = re.split("([a-z])", part_id)
    entry = file.exercise[int(number) - 1]
    named = {
        _key(int(number), name): entry.parts[name] for name in (letter, letter + index) if name in entry.parts
    }
    return {"": file, _key(int(number)): entry, **named}


def _ruled(part: PartSpec, levels: list[Rules]) -> PartSpec:
    for rules in levels:
        # A tolerance is replaced as a whole: a part's `sigfigs` is not widened by the sheet's `rtol`.
        if (tolerance := Tolerance(rules.rtol, rules.atol, rules.sigfigs)) != Tolerance():
            part = part._replace(tolerance=tolerance)
        if rules.require_unit is not None:
            part = part._replace(require_unit=rules.require_unit)
        if rules.credit:
            part = part._replace(credit={**part.credit, **rules.credit})
    return part
