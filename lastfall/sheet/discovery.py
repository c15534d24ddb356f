"""Finding templates: in the teacher's folder, among the bundled ones, and in installed packages."""

import ast
import hashlib
import re
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib.metadata import EntryPoint, entry_points
from pathlib import Path
from types import ModuleType

from lastfall.files.text import read_text
from lastfall.generator.template import Template
from lastfall.grader.errors import LastfallError, suggestion
from lastfall.templates import registry

ENTRY_POINT_GROUP = "lastfall.templates"
_DECORATOR = re.compile(r"""^@(?:\w+\.)*template\(\s*(?:name\s*=\s*)?["']([^"']+)""", re.MULTILINE)
_OWN_MODULE = "lastfall_own_"


def find_template(name: str, folder: Path) -> Template:
    """`name` may also be the path of a Python file, from `folder`.

    The teacher's own templates come first, so that no upgrade can take the place of one.
    """
    if name.lower().endswith(".py"):
        return _only_template(folder / name.replace("\\", "/"))
    own = _own_files(folder)
    if name in own:
        return _from_files(name, own[name])
    if name in registry.bundled_names():
        return registry.load_bundled(name)
    installed = _entry_points()
    if name in installed:
        return _from_entry_point(installed[name])
    hint = suggestion(name, template_names(folder)) or "; `lastfall list` shows them"
    raise LastfallError(f"no template '{name}'{hint}")


def template_names(folder: Path) -> list[str]:
    return list(dict.fromkeys([*registry.bundled_names(), *_entry_points(), *_own_files(folder)]))


def all_templates(folder: Path, report: Callable[[str], None]) -> dict[str, Template]:
    """`report` gets a line for each template that cannot be loaded."""
    found = {}
    for name in template_names(folder):
        try:
            found[name] = find_template(name, folder)
        except LastfallError as error:
            report(str(error))
    return found


def source_file(template: Template) -> Path | None:
    """The Python file of a template that does not come with Lastfall."""
    module = sys.modules.get(getattr(template.build, "__module__", ""))
    if not module or not module.__file__ or module.__name__.startswith("lastfall."):
        return None
    return Path(module.__file__)


@contextmanager
def blaming(path: Path | None) -> Iterator[None]:
    """Turns an exception in a teacher's file, or in a helper beside it, into one line with the place."""
    try:
        yield
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)
        places = [(frame.filename, frame.lineno) for frame in frames]
        cause = str(error) if isinstance(error, LastfallError) else f"{type(error).__name__}: {error}"
        if isinstance(error, SyntaxError) and error.filename:
            places, cause = [*places, (error.filename, error.lineno)], f"SyntaxError: {error.msg}"
        own = [f"{file}, line {line}" for file, line in places if path and Path(file).parent == path.parent]
        if path is None or (isinstance(error, LastfallError) and not own):
            raise
        place = own[-1] if own else path
        raise LastfallError(f"{place}: {' '.join(cause.split())}") from error


def _own_files(folder: Path) -> dict[str, list[Path]]:
    files: dict[str, list[Path]] = {}
    for path in sorted([*folder.glob("*.py"), *folder.glob("templates/*.py")]):
        try:
            names = _declared_names(read_text(path))
        except LastfallError:
            continue  # not text, so not a template
        for name in names:
            files.setdefault(name, []).append(path)
    return files


def _declared_names(source: str) -> list[str]:
    """Read off the text: a script that merely lies in the folder is never run."""
    names = _DECORATOR.findall(source)
    if not names:
        return []
    try:
        functions = [node for node in ast.parse(source).body if isinstance(node, ast.FunctionDef)]
    except SyntaxError:
        return names  # loading it will name the line
    decorators = (ast.unparse(call) for function in functions for call in function.decorator_list)
    return [name for decorator in decorators for name in _DECORATOR.findall(f"@{decorator}")]


def _only_template(path: Path) -> Template:
    names = _declared_names(read_text(path))
    if not names:
        raise LastfallError(f'{path}: no function in it has the decorator @template("name", ...)')
    if len(names) > 1:
        raise LastfallError(f"{path} declares {' and '.join(names)}; give one of these names instead")
    return _from_files(names[0], [path])


def _from_files(name: str, paths: list[Path]) -> Template:
    if len(paths) > 1:
        raise LastfallError(f"the template '{name}' is declared twice, in {paths[0]} and {paths[1]}")
    return _named(name, _run_file(paths[0].absolute()), str(paths[0]))


def _run_file(path: Path) -> ModuleType:
    source = read_text(path)
    module = ModuleType(_OWN_MODULE + hashlib.sha256(bytes(path)).hexdigest()[:12])
    module.__file__ = str(path)
    sys.modules[module.__name__] = module
    sys.path.append(str(path.parent))  # for helpers beside it, which come last and so shadow nothing
    try:
        with blaming(path):
            exec(compile(source, str(path), "exec"), vars(module))
    finally:
        sys.path.remove(str(path.parent))
    return module


def _entry_points() -> dict[str, EntryPoint]:
    return {entry.name: entry for entry in entry_points(group=ENTRY_POINT_GROUP)}


def _from_entry_point(entry: EntryPoint) -> Template:
    place = f"entry point {entry.name} = {entry.value}"
    try:
        loaded = entry.load()
    except Exception as error:
        raise LastfallError(f"{place}: {type(error).__name__}: {error}") from error
    return loaded if isinstance(loaded, Template) else _named(entry.name, loaded, place)


def _named(name: str, module: object, place: str) -> Template:
    for value in getattr(module, "__dict__", {}).values():
        if isinstance(value, Template) and value.name == name:
            return value
    raise LastfallError(f"{place}: gives no template '{name}'; take the decorator from lastfall")
