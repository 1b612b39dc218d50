"""A faulty station is left out with its reason, and the others still give the source."""

import copy

import numpy as np
import pytest

import seiscalc as sc


def clip(stream, _):
    trace = stream.select(station="S0")[1]
    limit = int(0.4 * np.abs(trace.data).max())
    trace.data = trace.data.clip(-limit, limit)


def kill(stream, _):
    stream.select(station="S0")[0].data[:] = 7


def cut(stream, quake):
    trace = stream.select(station="S0")[0]
    due = quake.origin + quake.reach[0] / 3500
    stream.remove(trace)
    stream.extend([trace.slice(None, due - 1), trace.slice(due + 1, None)])


def cut_and_merge(stream, quake):
    cut(stream, quake)
    stream.merge()


def fill_with_zeros(stream, quake):
    cut(stream, quake)
    stream.merge(fill_value=0)


def drown(stream, _):
    for trace in stream.select(station="S0"):
        trace.data = np.random.default_rng(0).integers(-(10**5), 10**5, len(trace), dtype=np.int32)


def lose_a_component(stream, _):
    stream.remove(stream.select(station="S0")[2])


def rename(stream, _):
    for trace in stream.select(station="S0"):
        trace.stats.location = "99"


def start_late(stream, quake):
    stream.select(station="S0").trim(quake.origin + quake.reach[0] / 3500)


@pytest.mark.parametrize(
    ("spoil", "reason"),
    [
        (clip, "clipped"),
        (kill, "dead"),
        (cut, "gapped"),
        (cut_and_merge, "gapped"),
        (fill_with_zeros, "gapped"),
        (drown, "too noisy"),
        (lose_a_component, "short of a component"),
        (rename, "no metadata"),
        (start_late, "too short"),
    ],
)
def test_a_fault_is_named(quake, spoil, reason):
    stream = quake.stream.copy()
    spoil(stream, quake)
    solution = sc.invert_records(stream, **quake.given)
    (left_out,) = (station for station in solution.stations if not station["used"])
    assert left_out["id"].startswith("XX.S0.")
    assert reason in left_out["reason"]
    assert solution.mechanism.kagan_angle(quake.tensor) < 5


def test_no_usable_station_is_an_error_with_the_reasons(quake):
    with pytest.raises(sc.InputError, match=r"no usable station\nXX.S0..BH: no metadata"):
        sc.invert_records(quake.stream, event=quake.given["event"])


def test_two_sensors_at_one_site_count_once(quake):
    stream, inventory = (
        quake.stream.select(station="S[0-2]"),
        copy.deepcopy(quake.given["stations"]),
    )
    twins = copy.deepcopy(inventory[0])
    twins.code = "YY"
    inventory.networks.append(twins)
    for trace in stream.copy():
        trace.stats.network = "YY"
        stream += trace
    solution = sc.invert_records(stream, event=quake.given["event"], stations=inventory)
    assert sum("same site" in (station["reason"] or "") for station in solution.stations) == 3
    assert solution.mechanism is None


def test_repeated_and_split_traces_change_nothing_and_the_input_is_kept(quake, solved):
    middle = quake.origin + 10
    stream = quake.stream.slice(None, middle) + quake.stream.slice(middle - 2) + quake.stream[:3]
    before = stream.copy()
    assert sc.invert_records(stream, **quake.given).mw == pytest.approx(solved.mw)
    assert stream == before


def test_the_users_picks_win(quake):
    mine = quake.origin + quake.reach[0] / 3500 + 0.25
    solution = sc.invert_records(
        quake.stream, **quake.given, picks={"S0": {"S": mine}, "NO": {"P": mine}}
    )
    (station,) = (one for one in solution.stations if one["id"] == "XX.S0..BH")
    assert (station["s_time"], station["s_pick"], station["p_pick"]) == (
        str(mine),
        "user",
        "automatic",
    )
    assert "The picks name NO" in solution.warnings[-1]
