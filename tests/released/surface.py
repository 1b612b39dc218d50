"""The public surface as data. `python tests/released/surface.py > NAME.json` stores a release's."""

import dataclasses
import inspect
import json
import pkgutil
import subprocess
import sys
from importlib import import_module

import typer

import seiscalc.papers
from seiscalc._cli import app

COMMANDS = ("invert", "records", "static")
SPECIAL = ("__call__", "__getitem__", "__len__", "__bool__", "_repr_html_")


def public_objects():
    papers = (
        one.name for one in pkgutil.iter_modules(seiscalc.papers.__path__, "seiscalc.papers.")
    )
    for module in map(import_module, ["seiscalc", "seiscalc.forward", *papers]):
        for name in getattr(module, "__all__", []):
            yield f"{module.__name__}.{name}", getattr(module, name)


def parameters(function):
    """Each public parameter's name, kind and default."""
    try:
        found = inspect.signature(function).parameters.values()
    except ValueError:  # a built-in exception
        return []
    return [
        [one.name, one.kind.name, None if one.default is one.empty else repr(one.default)]
        for one in found
        if not one.name.startswith("_")
    ]


def members(cls):
    """The public attributes, properties and methods, apart from those of Python's own classes."""
    names = {name for base in cls.__mro__ if "seiscalc" in base.__module__ for name in vars(base)}
    if dataclasses.is_dataclass(cls):
        names |= {field.name for field in dataclasses.fields(cls)}
    for name in sorted(names):
        if name in SPECIAL or not name.startswith("_"):
            member = getattr(cls, name, None)
            yield name, parameters(member) if inspect.isroutine(member) else None


def keys(value, path):
    if isinstance(value, dict):
        for key, item in value.items():
            yield f"{path}.{key}"
            yield from keys(item, f"{path}.{key}")
    elif isinstance(value, list):
        for item in value:
            yield from keys(item, path)


def surface():
    """Maps each name, option and JSON key to its parameters, its default, or None."""
    found = {}
    for name, thing in public_objects():
        found[name] = parameters(thing) if callable(thing) else None
        if inspect.isclass(thing):
            found |= {f"{name}.{member}": takes for member, takes in members(thing)}
            found |= {
                f"{name} is a {base.__name__}": None
                for base in thing.__mro__[1:]
                if base.__module__ == "builtins"
            }
    for command in COMMANDS:
        for option in typer.main.get_command(app).commands[command].params:
            flags = (flag for flag in option.opts if flag.startswith("-"))
            found |= {f"seiscalc {command} {flag}": repr(option.default) for flag in flags}
        run = [sys.executable, "-m", "seiscalc", command, "--example", "--json"]
        found |= dict.fromkeys(keys(json.loads(subprocess.check_output(run)), f"JSON of {command}"))
    return found


if __name__ == "__main__":
    lines = (f"{json.dumps(name)}: {json.dumps(value)}" for name, value in surface().items())
    print("{\n" + ",\n".join(lines) + "\n}")
