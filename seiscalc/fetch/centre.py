"""A data centre's FDSN services, with their failures in plain words."""

import io
import time
import warnings
from collections.abc import Callable
from typing import Any

from seiscalc.core.errors import InputError

_WAITS = (2.0, 8.0, 30.0)  # s before each new try, when a centre is busy
_BUSY = {429: "limits the rate of requests", 502: "is unavailable", 503: "is unavailable"}


class Absent(Exception):
    """The centre does not have it, or will not give it. Asking again does not help."""


class Failed(Exception):
    """The request failed, and may succeed later."""


class Busy(Failed):
    """The centre wants no more requests for now."""


class Centre:
    """`name` is one that ObsPy knows, or an address. `tell` is told of each wait."""

    def __init__(self, name: str, timeout: float, tell: Callable[[str], None]) -> None:
        from obspy.clients.fdsn import Client
        from obspy.clients.fdsn.header import URL_MAPPINGS

        self.name, self._timeout, self._tell = name, timeout, tell
        address = name.partition("/fdsnws")[0]
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                # ObsPy's survey of the services would hide why a centre cannot be reached.
                self._client = Client(address, timeout=timeout, _discover_services=False)
        except ValueError:
            known = ", ".join(sorted(URL_MAPPINGS))
            raise InputError(
                f"{name}: neither an address that starts with http:// or https://, "
                f"nor one of the data centres {known}"
            ) from None

    def ask(self, service: str, **query: Any) -> bytes:
        """The reply of the service for "events", "stations" or "waveforms"."""
        waits = iter(_WAITS)
        while True:
            try:
                return self._once(service, query)
            except Busy as busy:
                if (wait := next(waits, None)) is None:
                    raise
                self._tell(f"{busy}; waiting {wait:g} s")
                time.sleep(wait)

    def _once(self, service: str, query: dict[str, Any]) -> bytes:
        reply = io.BytesIO()
        try:
            getattr(self._client, f"get_{service}")(**query, filename=reply)
        except Exception as error:  # ObsPy lets the socket's own errors through
            raise self._explained(error, service) from None
        if not reply.getvalue():
            raise Absent("nothing is there")
        return reply.getvalue()

    def _explained(self, error: Exception, service: str) -> Exception:
        code, text = getattr(error, "status_code", None), " ".join(str(error).split())
        detail = text.partition("server:")[2].strip()[:200]
        if code == 204:
            return Absent("nothing is there")
        if code in (401, 403):
            return Absent("restricted")
        if "HTTP code: 404" in text:
            return Absent(f"nothing is there, or {self.name} has no service for {service}")
        if code in _BUSY:
            return Busy(f"{self.name} {_BUSY[code]}")
        if isinstance(error, TimeoutError) or "timed out" in text.lower():
            return Failed(f"{self.name} did not answer within {self._timeout:g} s")
        if code in (400, 413):
            return Absent(f"{self.name} refused the request ({detail})")
        if code or "HTTP code" in text:
            return Failed(f"{self.name} reports a fault of its own ({detail or text[:200]})")
        cause = text.rpartition("] ")[2].rpartition("): ")[2].strip("<>")[:200]
        return Failed(f"the connection to {self.name} failed ({cause})")

    def parsed(self, content: bytes, reader: Callable[..., Any], form: str) -> Any:
        """A reply as ObsPy reads it. One that it cannot read has failed."""
        try:
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always")
                found = reader(io.BytesIO(content), format=form)
        except Exception:  # ObsPy raises many kinds
            found = None
        if found is None or any("end of file" in str(one.message).lower() for one in caught):
            raise Failed(f"the reply of {self.name} is cut short, or is not {form}")
        return found
