"""Every file of a folder is used or named, and of a long one only the event is kept."""

import json
import shutil
import tracemalloc

import numpy as np
import pytest

import seiscalc as sc


def test_subfolders_are_read_and_other_files_named(bfo, tmp_path):
    (tmp_path / "a" / "b").mkdir(parents=True)
    for trace, place in zip(bfo.counts, (".", "a", "a/b"), strict=True):
        trace.write(tmp_path / place / "waves", "MSEED")
    bfo.inventory.write(tmp_path / "a" / "sta.xml", "STATIONXML")
    (tmp_path / "event.json").write_text(json.dumps(bfo.event))
    strays = ["notes.md", ".hidden", "a/readme", "a/b/table.csv"]
    for name in strays:
        (tmp_path / name).write_text("text")
    (tmp_path / "a" / "loop").symlink_to(tmp_path)
    (tmp_path / "broken").symlink_to(tmp_path / "gone")
    found = bfo.solve(tmp_path, event=None, stations=None)
    assert found.mw == pytest.approx(bfo.solve().mw)
    assert all(str(tmp_path / name) in found.said for name in [*strays, "broken"])
    assert "sta.xml" not in found.said


def test_raw_records_under_processed_ones_are_named_and_not_mixed_in(bfo, tmp_path):
    (tmp_path / "raw").mkdir()
    bfo.velocity.write(tmp_path / "velocity.mseed")
    bfo.counts.write(tmp_path / "raw" / "counts.mseed")
    found = bfo.solve(tmp_path, units="m/s")
    assert found.mw == pytest.approx(bfo.solve(bfo.velocity, units="m/s").mw)
    assert "counts.mseed" in found.said


@pytest.mark.parametrize("form", ["zip", "tar", "gztar"])
def test_an_archive_is_called_one(bfo, tmp_path, form):
    (tmp_path / "in").mkdir()
    bfo.counts.write(tmp_path / "in" / "waves.mseed")
    archive = shutil.make_archive(tmp_path / "waves", form, tmp_path / "in")
    for given in ({"waveforms": archive}, {"stations": archive}, {"event": archive}):
        with pytest.raises(sc.InputError, match=r"archive.*unpack"):
            bfo.solve(**given)


def test_a_long_file_is_read_around_the_event(bfo, tmp_path, rng, monkeypatch):
    monkeypatch.setattr("seiscalc.records.read.waveforms._PIECE", 2**18)
    for trace in bfo.counts:
        quiet = rng.normal(trace.data[:100].mean(), 20, (2, 864_000)).astype(np.int32)
        trace.data = np.concatenate([quiet[0], trace.data, quiet[1]])
        trace.stats.starttime -= 43_200
    with (tmp_path / "day").open("wb") as file:
        for trace, length in zip(bfo.counts, (512, 4096, 256), strict=True):
            trace.write(file, "MSEED", reclen=length)
    whole = bfo.solve().mw
    tracemalloc.start()
    mw, (_, peak) = bfo.solve(tmp_path).mw, tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert mw == pytest.approx(whole, abs=1e-6)
    assert peak < sum(trace.data.nbytes for trace in bfo.counts)


def test_no_output_replaces_a_file_that_was_found_in_the_folder(seiscalc, bfo, tmp_path):
    bfo.counts.write(tmp_path / "waves.mseed")
    bfo.inventory.write(tmp_path / "sta.xml", "STATIONXML")
    (tmp_path / "event.json").write_text(json.dumps(bfo.event))
    for name in ("sta.xml", "event.json", "waves.mseed"):
        run = seiscalc("records", tmp_path, "--quakeml", tmp_path / name)
        assert run.status == 1
        assert "also an input" in run.err
