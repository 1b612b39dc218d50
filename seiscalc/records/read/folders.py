"""The files of the folders that were named. None is passed over without a word."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

_MOST_NAMED = 12  # in one notice


def listing(names: Iterable[object]) -> str:
    """The first few names, and how many more there are."""
    texts = list(map(str, names))
    more = f" and {len(texts) - _MOST_NAMED} more" * (len(texts) > _MOST_NAMED)
    return ", ".join(texts[:_MOST_NAMED]) + more


@dataclass
class Ledger:
    """What was read, what was not and why, and what else the user should know."""

    notices: list[str] = field(default_factory=list)
    _used: set[Path] = field(default_factory=set)
    _passed: dict[Path, tuple[Path, str]] = field(default_factory=dict)

    def use(self, path: Path) -> None:
        self._used.add(path.resolve())

    def pass_over(self, path: Path, why: str) -> None:
        """It is reported only if no other reader uses it."""
        self._passed.setdefault(Path(os.path.realpath(path)), (path, why))

    @property
    def used(self) -> list[Path]:
        return sorted(self._used)

    def report(self) -> list[str]:
        groups: dict[str, list[Path]] = {}
        for real, (path, why) in self._passed.items():
            if real not in self._used:
                groups.setdefault(why, []).append(path)
        return [f"{listing(paths)}: {why}" for why, paths in groups.items()] + self.notices

    def walk(self, folder: Path) -> list[Path]:
        """Every file in a folder and below it, those nearest the top first."""
        files, seen, queue = [], set(), [folder]
        for current in queue:
            if (real := current.resolve()) in seen:
                continue
            seen.add(real)
            try:
                entries = sorted(current.iterdir())
            except OSError as error:
                self.pass_over(current, f"cannot be read ({error.strerror})")
                continue
            for path in entries:
                if path.name.startswith(".") or path.name == "__MACOSX":
                    self.pass_over(path, "hidden, and not read")
                elif os.path.isdir(path):
                    queue.append(path)
                elif os.path.isfile(path) and os.access(path, os.R_OK):
                    files.append(path)
                else:
                    self.pass_over(path, "cannot be read: a broken link, no plain file, or locked")
        return files
