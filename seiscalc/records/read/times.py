"""Times as people write them."""

import re
from datetime import UTC, datetime
from typing import Any

from seiscalc.core.errors import InputError

# The year comes first, so the order of month and day is not in doubt.
_SPELT = re.compile(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[Tt_,]| +)(\d\d?)(:\d\d.*)")


def parse_time(value: Any) -> datetime:
    """A text, a datetime or an ObsPy time, in UTC unless it names another zone."""
    time = getattr(value, "datetime", value)
    if not isinstance(time, datetime):
        text = re.sub(r"\s*\(?(UTC|GMT|z|Z)\)?$", "Z", str(value).strip())
        if spelt := _SPELT.fullmatch(text):
            text = "{}-{:0>2}-{:0>2}T{:0>2}{}".format(*spelt.groups())
        try:
            if not re.search(r"\d[T ]\d", text):
                raise ValueError
            time = datetime.fromisoformat(text)
        except ValueError:
            raise InputError(f"{value!r} is not a time such as 2004-12-05T01:52:36.9") from None
    return time.astimezone(UTC) if time.tzinfo else time.replace(tzinfo=UTC)


def time_text(value: Any) -> str:
    return f"{parse_time(value):%Y-%m-%d %H:%M:%S.%f}"[:-5]
