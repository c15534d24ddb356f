"""Teachers' TOML and JSON files, checked against a pydantic model with one-line errors."""

import json
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ConfigDict, ValidationError

from lastfall.files.text import read_text
from lastfall.grader.errors import LastfallError, suggestion


class Settings(BaseModel):
    """A table in a teacher's file. An unknown key is an error, since it is most often a misspelt one."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


Model = TypeVar("Model", bound=BaseModel)


def read_settings(path: Path) -> dict[str, Any]:
    text = read_text(path)
    is_json = path.suffix.lower() == ".json" or text.lstrip().startswith("{")
    try:
        data = json.loads(text) if is_json else tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise LastfallError(f"{path}: not valid {'JSON' if is_json else 'TOML'}: {error}") from error
    if not isinstance(data, dict):
        raise LastfallError(f"{path}: the file must hold a table of keys and values")
    return data


def validate(
    model: type[Model], data: Mapping[str, Any], source: Path | str, context: object = None
) -> Model:
    try:
        return model.model_validate(data, context=context)
    except ValidationError as failure:
        # A misspelt key is also a missing one; the misspelling is the cause.
        error = min(failure.errors(), key=lambda error: error["type"] != "extra_forbidden")
        key = _key_path(error["loc"], data, missing=error["type"] == "missing")
        place = f"{source}: {key}" if key else source
        raise LastfallError(f"{place}: {_cause(error, model)}") from failure


def _key_path(location: tuple[int | str, ...], data: Any, missing: bool) -> str:
    """`exercise[2].level`, counted from 1 and without the names that pydantic gives to union members."""
    path = ""
    for index, step in enumerate(location):
        if isinstance(step, int) and isinstance(data, list) and step < len(data):
            path, data = f"{path}[{step + 1}]", data[step]
        elif isinstance(data, Mapping) and (step in data or (missing and index == len(location) - 1)):
            path, data = f"{path}.{step}", data.get(step)
    return path.lstrip(".")


def _cause(error: Mapping[str, Any], model: type[BaseModel]) -> str:
    context = error.get("ctx", {})
    match error["type"]:
        case "extra_forbidden":
            name, known = str(error["loc"][-1]), _known_keys(model)
            if name in known:
                return "this key does not belong in this table"
            return "unknown key" + suggestion(name, known)
        case "missing":
            return "this key is required"
        case "literal_error" | "union_tag_invalid":
            given = context.get("tag", error["input"])
            expected = str(context.get("expected") or context["expected_tags"])
            return f"{given!r} is not one of {expected}" + suggestion(str(given), expected.split("'")[1::2])
        case "union_tag_not_found":
            return f"the key {context['discriminator']} is required"
        case "value_error":
            return str(context["error"])
    message: str = error["msg"].replace("Input should", "should")
    return message[0].lower() + message[1:]


def _known_keys(annotation: Any) -> set[str]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        fields = annotation.model_fields
        nested = (_known_keys(field.annotation) for field in fields.values())
        return {field.alias or name for name, field in fields.items()}.union(*nested)
    return set().union(*map(_known_keys, get_args(annotation)))
