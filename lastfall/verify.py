"""Stress-testing a template over many seeds."""

from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from lastfall.generator.checks.verify import Finding, verify_variant
from lastfall.generator.givens import Mode
from lastfall.generator.template import Template
from lastfall.grader.errors import LastfallError
from lastfall.problems import problem_template
from lastfall.sheet.discovery import blaming, find_template, source_file
from lastfall.sheet.workers import Workers


class Trial(NamedTuple):
    name: str
    seed: int
    level: int
    mode: Mode


class Report(NamedTuple):
    name: str
    seeds: int
    distinct: int
    structures: int
    failed: dict[Trial, Sequence[str]]

    def as_dict(self) -> dict[str, object]:
        counts = {"failures": len(self.failed), "distinct": self.distinct, "structures": self.structures}
        return {"name": self.name, "seeds": self.seeds, **counts}


def plan_trials(name: str, seeds: int, level: int | None, mode: Mode | None) -> list[Trial]:
    """Successive seeds take the template's modes and levels in turn."""
    template = _load(name, Path.cwd())
    settings = [
        (own_level, own_mode)
        for own_level in template.levels
        for own_mode in template.modes
        if level in (None, own_level) and mode in (None, own_mode)
    ]
    if not settings:
        levels, modes = ", ".join(map(str, template.levels)), ", ".join(template.modes)
        raise LastfallError(f"{name} has only the levels {levels} and the modes {modes}")
    return [Trial(name, seed, *settings[(seed - 1) % len(settings)]) for seed in range(1, seeds + 1)]


def run_trials(trials: Sequence[Trial], workers: Workers, advance: Callable[[int], None]) -> Report:
    findings = []
    for finding in workers.map(_run_trial, trials):
        findings.append(finding)
        advance(1)
    drawn = [finding for finding in findings if finding.variant]
    return Report(
        _load(trials[0].name, Path.cwd()).name,
        len(trials),
        len({finding.variant for finding in drawn}),
        len({finding.structure for finding in drawn}),
        {trial: finding.faults for trial, finding in zip(trials, findings, strict=True) if finding.faults},
    )


@cache
def _load(name: str, folder: Path) -> Template:
    if name.lower().endswith((".toml", ".json")):
        return problem_template(folder / name)
    return find_template(name, folder)


def _run_trial(trial: Trial) -> Finding:
    template = _load(trial.name, Path.cwd())
    try:
        with blaming(source_file(template)):
            return verify_variant(template, str(trial.seed), trial.level, trial.mode)
    except LastfallError as error:
        return Finding((str(error),))
    except Exception as error:  # a template that crashes has failed; the other seeds still run
        return Finding((f"{type(error).__name__}: {error}",))
