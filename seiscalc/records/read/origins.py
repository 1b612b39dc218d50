"""Which of an event's origins, and which of its picks, a seismologist would take."""

from collections.abc import Sequence
from typing import Any

from seiscalc.records.read.times import time_text


def _is_centroid(origin: Any, event: Any) -> bool:
    if origin.origin_type:
        return bool(origin.origin_type == "centroid")
    tensors = (one.moment_tensor for one in event.focal_mechanisms if one.moment_tensor)
    derived = any(one.derived_origin_id == origin.resource_id for one in tensors)
    return derived or origin.depth_type == "from moment tensor inversion"


def _is_reviewed(item: Any) -> bool:
    return item.evaluation_mode == "manual" or item.evaluation_status in ("reviewed", "final")


def best_origin(event: Any) -> tuple[Any, str]:
    """Where the rupture began, or None; and a note if there was a choice to make.

    The travel times start at the hypocentre. A centroid is later, by half the rupture's duration.
    """

    def rank(origin: Any) -> tuple[Any, ...]:
        made = origin.creation_info and origin.creation_info.creation_time
        return (
            all(origin[key] is not None for key in ("time", "latitude", "longitude", "depth")),
            origin.evaluation_status != "rejected",
            not _is_centroid(origin, event),
            origin.resource_id == event.preferred_origin_id,
            _is_reviewed(origin),
            made.timestamp if made else 0,
        )

    origin = max(event.origins, key=rank, default=None)
    if origin is None or origin.time is None:
        return origin, ""
    preferred = next((o for o in event.origins if o.resource_id == event.preferred_origin_id), None)
    when = time_text(origin.time)
    if _is_centroid(origin, event):
        return origin, "there is only a centroid, which is used; the rupture began earlier"
    if preferred is not None and preferred is not origin:
        fault = "a centroid" if _is_centroid(preferred, event) else "incomplete or rejected"
        return origin, f"the preferred origin is {fault}, so the hypocentre of {when} is used"
    if preferred is None and len(event.origins) > 1:
        return origin, f"none of {len(event.origins)} origins is preferred; that of {when} is used"
    return origin, ""


def labelled_picks(event: Any, origin: Any) -> Sequence[tuple[Any, str, int]]:
    """Each pick with its phase and its rank: reviewed first, and then those of this origin."""
    arrivals = [one for other in (*event.origins, origin) for one in other.arrivals]
    phases = {str(one.pick_id): one.phase for one in arrivals}
    own = {str(one.pick_id) for one in origin.arrivals}
    return [
        (
            pick,
            phases.get(str(pick.resource_id)) or pick.phase_hint or "",
            2 * (2 if _is_reviewed(pick) else pick.evaluation_mode != "automatic")
            + (str(pick.resource_id) in own),
        )
        for pick in event.picks
        if pick.evaluation_status != "rejected"
    ]
