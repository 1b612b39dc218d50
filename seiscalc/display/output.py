"""Writing the files that a command was asked for, without losing any that exist."""

import os
from collections.abc import Iterable
from pathlib import Path

from seiscalc.core.errors import InputError


def check_targets(targets: Iterable[Path | None], inputs: Iterable[Path]) -> None:
    """Refuse, before any work is done, a target that is an input, a folder or named twice."""
    taken = {path.resolve(): "an input" for path in inputs}
    for target in filter(None, targets):
        place = target.resolve()
        if place in taken:
            raise InputError(f"{target}: this is also {taken[place]}; choose another name")
        if place.is_dir():
            raise InputError(f"{target}: this is a folder; name a file")
        if not place.parent.is_dir():
            raise InputError(f"{target}: the folder {target.parent} does not exist")
        taken[place] = "another output"


def write(path: Path, content: bytes) -> None:
    """Write the whole file, or leave the old one as it was."""
    draft = path.resolve().with_name(f".{path.name}.{os.getpid()}.part")
    try:
        if path.exists() and not path.is_file():  # a pipe or a device
            path.write_bytes(content)
            return
        try:
            draft.write_bytes(content)
            draft.replace(path.resolve())
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{path}: cannot be written ({error.strerror})") from None
