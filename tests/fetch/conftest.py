"""A data centre on the loopback address, after the FDSN's specification of its web services."""

import io
import threading
import time
from fnmatch import fnmatchcase
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

import numpy as np
import obspy
import pytest
from obspy.core.event import Catalog, Event, Origin
from obspy.core.inventory import Response
from obspy.geodetics import locations2degrees

import seiscalc as sc
from seiscalc._book.network import EPICENTRE, ORIGIN, network

FAULT = sc.MomentTensor.from_strike_dip_rake(70, 50, 120, moment=5e16)
CODES = "network", "station", "location", "channel"
SHARED = {"starttime", "endtime", "nodata", "format"}
CIRCLE = {"latitude", "longitude", "minradius", "maxradius"}
PARAMETERS = {
    "event": SHARED | CIRCLE | {"eventid"},
    "station": SHARED | CIRCLE | {*CODES, "level"},
    "dataselect": SHARED | {*CODES},
}


@pytest.fixture(scope="session")
def archive():
    stream, given = network(FAULT, 12e3)
    for trace in stream:
        trace.stats.channel = "BH" + trace.stats.channel[-1]
        trace.data = np.round(6e8 * trace.data).astype(np.int32)
    for channel in (channel for station in given["stations"][0] for channel in station):
        channel.code = "BH" + channel.code[-1]
        channel.response = Response.from_paz([], [], 6e8, input_units="M/S", output_units="COUNTS")
    events = [
        Event(
            resource_id=f"smi:test/{name}",
            origins=[
                Origin(
                    time=ORIGIN + late, latitude=EPICENTRE[0], longitude=EPICENTRE[1], depth=12e3
                )
            ],
        )
        for name, late in (("main", 0), ("later", 3600), ("twin", 3620))
    ]
    return stream, given["stations"], events


def chosen(query, *codes):
    return all(
        any(fnmatchcase(code, one.replace("--", "")) for one in query.get(key, "*").split(","))
        for key, code in zip(CODES, codes, strict=True)
    )


def within(query, place):
    if "maxradius" not in query:
        return True
    centre = float(query["latitude"]), float(query["longitude"])
    return locations2degrees(*centre, place.latitude, place.longitude) <= float(query["maxradius"])


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        address = urlsplit(self.path)
        service, query = address.path.split("/")[2], dict(parse_qsl(address.query))
        self.server.asked.append((service, query))
        trouble = self.server.trouble(service, query)
        if address.path != f"/fdsnws/{service}/1/query":
            return self.reply(404)
        if set(query) - PARAMETERS[service]:
            return self.reply(400, b"Error 400: unknown parameter")
        if trouble == "silence":
            return time.sleep(5)
        if trouble == "page":
            return self.reply(200, b"<html>Under maintenance</html>")
        if isinstance(trouble, int):
            return self.reply(trouble, b"" if trouble == 204 else b"Error")
        found, form = getattr(self, service)(query)
        if not len(found):
            return self.reply(204)
        content = io.BytesIO()
        found.write(content, format=form)
        return self.reply(200, content.getvalue(), cut=trouble == "cut")

    def reply(self, status, content=b"", cut=False):
        self.send_response(status)
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        self.wfile.write(content[: len(content) // 2] if cut else content)

    def event(self, query):
        def wanted(event):
            if "eventid" in query:
                return str(event.resource_id) == f"smi:test/{query['eventid']}"
            start, end = (obspy.UTCDateTime(query[key]) for key in ("starttime", "endtime"))
            return start <= event.origins[0].time <= end and within(query, event.origins[0])

        return Catalog(list(filter(wanted, self.server.events))), "QUAKEML"

    def station(self, query):
        inventory = self.server.inventory.copy()
        for station in inventory[0]:
            station.channels = [c for c in station if chosen(query, "XX", station.code, "", c.code)]
            for channel in station if query["level"] != "response" else ():
                channel.response = None
        inventory[0].stations = [s for s in inventory[0] if s.channels and within(query, s)]
        inventory.networks = [one for one in inventory if one.stations]
        return inventory, "STATIONXML"

    def dataselect(self, query):
        stream = obspy.Stream([t for t in self.server.stream if chosen(query, *t.id.split("."))])
        span = (obspy.UTCDateTime(query[key]) for key in ("starttime", "endtime"))
        return stream.slice(*span).copy(), "MSEED"

    def log_message(self, *_):
        pass


@pytest.fixture
def centre(archive, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr("seiscalc.fetch.centre._WAITS", (0.01, 0.01))
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.stream, inventory, server.events = archive
        server.inventory, server.asked, server.trouble = inventory.copy(), [], lambda *_: None
        server.address, server.fault = f"http://127.0.0.1:{server.server_port}", FAULT
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()
