"""Checking the config before any job runs."""

import difflib
import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import jsonschema
import yaml

from ipgm_paper.comparison.entries import BadEntry, checked_comparison

# Both are read from YAML, so their values have no fixed type. The schema says what each must be.
Config = dict[str, Any]
Schema = dict[str, Any]


class ConfigError(ValueError):
    """A value that cannot be used, with its dotted key."""

    def __init__(self, key: str, reason: str) -> None:
        super().__init__(f"Bad config: {key}: {reason}")


def checked(defaults: Path, schema_file: Path, overrides: Config) -> Config:
    """Merge the user's settings into the defaults, and check the outcome.

    Snakemake merges them too, but not in a `module` that is given a config.

    Parameters
    ----------
    defaults : Path
        The project's `config.yaml`.
    schema_file : Path
        Its JSON schema, in YAML.
    overrides : dict
        What the user gave, which may be any part of the config.

    Returns
    -------
    dict
        The whole config, with every value in the type that the schema names.

    Raises
    ------
    ConfigError
        For the first value that is wrong or missing.
    """
    schema = yaml.safe_load(schema_file.read_bytes())
    try:
        written = yaml.safe_load(defaults.read_bytes())
    except yaml.YAMLError as error:
        in_one_line = " ".join(str(error).split())
        raise ConfigError(defaults.name, in_one_line[:200]) from None
    config = _validated(_merged(written, overrides), schema, "")
    _check_complete(config, schema, "")
    _check_steps(config, "")
    _check_related_keys(config)
    config["experiments"] = {
        name: _checked_experiment(f"experiments.{name}", entry, schema)
        for name, entry in (config["experiments"] or {}).items()
        if entry is not None
    }
    try:
        config["comparison"] = checked_comparison(config["comparison"])
    except BadEntry as error:
        raise ConfigError(f"comparison.{error.key}", error.reason) from None
    return config


def _validated(section: Config, schema: Schema, key: str) -> Config:
    """The section at `key`, with its values converted, if it meets its schema."""
    converted = _converted_section(section, schema)
    for problem in jsonschema.Draft202012Validator(schema).iter_errors(converted):
        raise _explained(problem, key)
    return converted


def _checked_experiment(key: str, entry: Config, schema: Schema) -> Config:
    """An entry may hold the keys of every section that the output which it is `like` reads."""
    own, sections = schema["$defs"]["experiment"], schema["properties"]
    like = str(entry.get("like"))
    models = own["properties"]["like"]["enum"]
    if like not in models:
        raise ConfigError(f"{key}.like", f"must be one of {', '.join(models)}")
    if like in ("table3", "table5"):
        inherited, useless = ["heron"], ["noise", "lambda1", "lambda2"]
    elif like in ("table4", "table6"):
        inherited, useless = ["heron"], ["noise", "lambda1", "lambda2", "grid"]
    elif like.startswith("figure"):
        inherited, useless = ["inpainting", "inpainting_figures"], ["grid"]
    else:
        inherited, useless = ["inpainting", "masks"], []

    keys = {name: part for name, part in own["properties"].items() if name not in useless}
    for name in ["seed", *inherited, like]:
        keys |= sections[name].get("properties", {name: sections[name]})
    keys["methods"] = own["properties"]["methods"]  # not the closed list of inpainting_figures
    entry = _validated(entry, own | {"properties": keys}, key)
    if "grid" in entry and len(entry["grid"]) != 2:
        raise ConfigError(f"{key}.grid", f"needs two axes, but has {len(entry['grid'])}")
    return entry


def _merged(base: Config, overrides: Config) -> Config:
    merged = dict(base)
    for key, value in overrides.items():
        are_sections = isinstance(value, dict) and isinstance(base.get(key), dict)
        merged[key] = _merged(base[key], value) if are_sections else value
    return merged


def _converted_section(section: Config, schema: Schema) -> Config:
    known = schema.get("properties", {})
    others = schema.get("additionalProperties")
    return {str(key): _converted(value, known.get(key, others)) for key, value in section.items()}


def _converted(value: object, schema: Schema | bool | None) -> object:
    """The value in the type that the schema asks for. Any other is left for the schema to refuse.

    YAML reads `1e-4` as text, and `--config` hands over every nested value as text.
    """
    if not isinstance(schema, dict):
        return value
    kinds = schema.get("type", [])
    kinds = [kinds] if isinstance(kinds, str) else kinds
    if "null" in kinds and value in (None, "", "null", "None", "~"):
        return None
    if isinstance(value, dict):
        return _converted_section(value, schema)
    if "array" in kinds and value is not None:
        items = value if isinstance(value, list | tuple) else [value]
        return [_converted(item, schema["items"]) for item in items]
    if "boolean" in kinds and str(value).lower() in ("true", "false"):
        return str(value).lower() == "true"
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        return value
    if "number" in kinds or "integer" in kinds:
        return _as_number(value)
    return str(value) if "string" in kinds else value


def _as_number(value: str | int | float) -> str | int | float:
    """A whole number becomes an `int`. What is not a finite number comes back as text."""
    if isinstance(value, int):
        return value
    try:
        number = float(value)
    except ValueError:
        return value
    if not math.isfinite(number):
        return str(value)
    return int(number) if number.is_integer() else number


def _explained(error: jsonschema.ValidationError, section: str) -> ConfigError:
    key = ".".join(
        part for part in [section, *error.absolute_path] if isinstance(part, str) and part
    )
    if error.validator == "additionalProperties":
        known = list(error.schema["properties"])
        unknown = next(name for name in error.instance if name not in known)
        similar = difflib.get_close_matches(unknown, known, n=1)
        hint = f"did you mean {similar[0]}?" if similar else f"the keys are {', '.join(known)}"
        return ConfigError(f"{key}.{unknown}".lstrip("."), f"unknown key; {hint}")
    if error.instance in ([], None):
        return ConfigError(key, "is empty")
    return ConfigError(key, error.message)


def _check_complete(section: Config, schema: Schema, prefix: str) -> None:
    """Every key of the schema must be there, which spares the schema its `required` lists."""
    for name, part in schema.get("properties", {}).items():
        if name not in section:
            raise ConfigError(f"{prefix}{name}", "is missing")
        if section[name] is not None:
            _check_complete(section[name], part, f"{prefix}{name}.")


def _check_steps(section: object, key: str) -> None:
    """The paper's hypothesis (H3) asks for `a b < 2`, wherever the steps `a` and `b` are set."""
    if isinstance(section, dict) and {"a", "b"} <= section.keys():
        a, b = section["a"], section["b"]
        if isinstance(a, list) and isinstance(b, list):
            product = min(a) * min(b)  # a grid skips the pairs that fail, but must keep one
        elif isinstance(a, list):
            product = max(a) * b
        else:
            product = a * b
        if product >= 2:
            raise ConfigError(f"{key}.a, {key}.b", f"(H3) needs a b < 2, but a b = {product:g}")
    for name, child in _children(section):
        if name not in ("options", "problems", "experiments"):  # there each method checks its own
            _check_steps(child, f"{key}.{name}".lstrip("."))


def _children(section: object) -> Iterator[tuple[str | int, object]]:
    if isinstance(section, dict):
        yield from section.items()
    elif isinstance(section, list):
        yield from enumerate(section)


def _check_related_keys(config: Config) -> None:
    """Values that are each allowed, but not together."""
    photographs = config["photographs"]
    if photographs["crop"] and photographs["hole"] >= min(photographs["crop"]):
        raise ConfigError("photographs.hole", "must be smaller than photographs.crop")
    if len({len(grid) for grid in config["claim1"]["lambda1"].values()}) > 1:
        raise ConfigError("claim1.lambda1", "give every method the same number of candidates")
    # The least p-value that n simulated papers can give is 1 / (n + 1).
    joint_fit = config["joint_fit"]
    if round(joint_fit["level"] * (joint_fit["papers"] + 1), 9) < 1:
        reason = "too few to reject at joint_fit.level; give at least 1/level - 1"
        raise ConfigError("joint_fit.papers", reason)
