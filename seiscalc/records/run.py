"""From an earthquake's files or ObsPy objects to its solution."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from seiscalc.core.errors import InputError
from seiscalc.records.data.choices import Choices
from seiscalc.records.prepare.sensors import by_sensor, is_named, prepare
from seiscalc.records.read import picks as pick_files
from seiscalc.records.read.event import read_event
from seiscalc.records.read.folders import Ledger
from seiscalc.records.read.stations import Stations
from seiscalc.records.read.units import parse_unit
from seiscalc.records.read.waveforms import Progress, Waveforms
from seiscalc.records.solve import solve
from seiscalc.records.solved import Solved


def run(
    waveforms: Any,
    event: Any,
    stations: Any,
    picks: Any,
    choices: Choices,
    progress: Progress = lambda work, _: work,
    check_inputs: Callable[[list[Path]], None] = lambda _: None,
) -> Solved:
    """`invert_records`. Long loops pass through `progress`; `check_inputs` sees the files read."""
    ledger = Ledger()
    unit = None if choices.units is None else parse_unit(choices.units)
    own = pick_files.own_picks(picks, ledger.notices)
    if isinstance(picks, str | os.PathLike):
        ledger.use(Path(picks))
    records = Waveforms(waveforms, ledger, progress)
    metadata = Stations(stations, records.others, ledger)
    hypocentre, _, labelled, _ = read_event(event, records, metadata, ledger)
    check_inputs(ledger.used)
    traces = metadata.with_networks(records.around(hypocentre))
    known = [*pick_files.sac_picks(traces), *pick_files.quakeml_picks(labelled), *own]
    grouped = by_sensor(traces)
    for name in dict.fromkeys(pick.station for pick in own):
        if not any(pick_files.names_sensor(name, sensor) for sensor in grouped):
            ledger.notices.append(f"The picks name {name}, of which there is no record")
    for name in choices.exclude:
        if not any(is_named(sensor, name) for sensor in grouped):
            raise InputError(f"exclude: there is no record of {name}")
    sensors = [
        prepare(name, mine, hypocentre, metadata, unit, known, choices)
        for name, mine in progress(list(grouped.items()), "Preparing stations")
    ]
    try:
        (solved,) = (solve(hypocentre, sensors, choices) for _ in progress([None], "Fitting"))
    except InputError as error:
        raise InputError("\n".join([str(error), *ledger.report()])) from None
    solved.warnings.extend(f"{notice}." for notice in ledger.report())
    return solved
