"""Move every slider in Chromium, and compare what the page shows with the package's own answer."""

from dataclasses import replace

import numpy as np
import pytest

import seiscalc as sc
from seiscalc._book import stages
from seiscalc._claims.table.vrancea_events import global_cmt
from seiscalc.papers import energy, waves
from seiscalc.papers.vrancea_examples import PRINTED, RECONSTRUCTED, outputs

pytestmark = pytest.mark.site
ROCK = sc.Medium(vp=6000, vs=3500, density=2700)
SOURCE = {"history": sc.SourceHistory.pulse(0.5), "medium": ROCK}
STRIKE_SLIP = sc.MomentTensor.from_strike_dip_rake(0, 90, 0, moment=1e16)
UPWARD, LEVEL = np.array([0.48, 0.36, -0.8]), np.array([np.sqrt(0.75), 0.5, 0])


def first_motion(*angles):
    return UPWARD @ sc.MomentTensor.from_strike_dip_rake(*angles).ned @ UPWARD


def p_amplitude(*angles):
    return 1e19 * first_motion(*angles) / (4 * np.pi * ROCK.density * 0.5 * ROCK.vp**3 * 30e3)


def energy_share(duration):
    roughness = 3 * np.sqrt(np.pi) / 4 * (np.sqrt(2 * np.pi) / duration) ** 3  # of a Gaussian
    return np.log10(
        energy.radiated_corrected(STRIKE_SLIP.ned, roughness=roughness, medium=ROCK) / 1e16
    )


def family_moment(turn):
    return sc.equivalent_faults(STRIKE_SLIP, [3, 1, -4], turn).moment / 1e16


def vrancea(longitude, gap, density):
    inputs = (
        replace(PRINTED[2018], station_longitude=longitude, density=density),
        replace(PRINTED[2016], latitude_slip=1.36 - gap, density=density),
    )
    return [outputs(one)[name] for one in inputs for name in ("angle", "mw")]


def uplift(strike, dip, rake, km):
    fault = sc.MomentTensor.from_strike_dip_rake(strike, dip, rake, moment=1e17)
    rock = sc.Medium.from_poisson_ratio(0.25, shear_modulus=30e9)
    return -1e3 * sc.forward.half_space_static(fault, [0, 0], depth=1e3 * km, medium=rock)[2]


def ball_peak(radius):
    """The ball as point explosions of density a - b, seen by a station at 30 km."""
    x, across = np.meshgrid(np.linspace(-1, 1, 61), np.linspace(0, 1, 31), indexing="ij")
    weight = np.maximum(1 - np.hypot(x, across), 0) * across
    points = radius * np.stack([x, across, 0 * x], axis=-1)
    blast, time = sc.MomentTensor(np.eye(3)), np.linspace(3.4, 6.6, 161)
    u = sc.forward.full_space(blast, [30e3, 0, 0] - points, time, **SOURCE)[..., 0]
    point = sc.forward.full_space(blast, [30e3, 0, 0], time, **SOURCE)[:, 0]
    return np.tensordot(weight / weight.sum(), u, 2).max() / point.max()


def surface(time):
    source = {"depth": 5e3, "history": sc.SourceHistory.pulse(0.4), "medium": ROCK}
    return (
        -1e3 * sc.forward.half_space(STRIKE_SLIP, [12e3 / np.sqrt(2)] * 2, [time], **source)[0, 2]
    )


def peak_and_error(km):
    place = (1e3 * km * LEVEL, np.linspace(km / 6 - 0.9, km / 3.5 + 0.9, 500))
    exact = sc.forward.full_space(STRIKE_SLIP, *place, **SOURCE)
    printed = sum(
        f(-STRIKE_SLIP.ned, *place, **SOURCE) for f in (waves.far_field, waves.near_field)
    )
    peak, error = np.linalg.norm([exact, printed - exact], axis=-1).max(axis=-1)
    return [1e3 * peak, 100 * error / peak]


def layered_s(stage, year):
    """The largest motion of the whole seismogram, in mm, which is that of S."""
    where, earth = RECONSTRUCTED[year], stages.earth(stages.STAGES[int(stage)])
    x, depth = 1e3 * outputs(where)["epicentre"], 1e3 * where.depth
    if year == 2016:
        x = 1e3 * outputs(PRINTED[2016])["epicentre"]
    source = {"history": sc.SourceHistory.step(0.3)}
    time, offset = np.arange(30, 68, 0.02), [x[0], -x[1]]
    if stage == 0:
        source["medium"] = earth.medium_at(depth)
        u = sc.forward.full_space(global_cmt(year), [*offset, -depth], time, **source)
    else:
        u = sc.forward.layered(global_cmt(year), offset, time, depth=depth, model=earth, **source)
    return 1e3 * np.linalg.norm(u, axis=1).max()


# The page, which of its figures, what its last readouts should be, and how closely.
FIGURES = [
    ("00-conventions", 0, first_motion, 1e-5),
    ("01-waves", 0, p_amplitude, 1e-5),
    ("01-waves", 1, peak_and_error, 1e-5),
    ("02-energy", 0, energy_share, 1e-5),
    ("03-inversion", 0, lambda turn: [family_moment(turn), None], 1e-5),
    ("04-vrancea", 0, vrancea, 1e-5),
    ("05-static", 0, uplift, 1e-5),
    ("06-sources", 0, ball_peak, 5e-3),
    ("07-secondary", 0, surface, 5e-3),
    ("10-layers", 0, layered_s, 3e-2),
]


@pytest.mark.parametrize(
    ("name", "index", "expected", "within"), FIGURES, ids=lambda x: str(x)[:14]
)
def test_each_slider_moves_the_picture_and_gives_pythons_number(
    browser, name, index, expected, within
):
    from chromium import open_typeset

    page, address = browser
    page.set_viewport_size({"width": 1280, "height": 900})
    open_typeset(page, f"{address}/book/{name}.html")
    page.locator(".explore[data-ready]").nth(index).wait_for()
    figure = page.locator(".explore").nth(index)
    assert page.locator(".explore").count() == sum(one[0] == name for one in FIGURES)

    def numbers(selector):
        return figure.locator(selector).evaluate_all("all => all.map(e => +e.dataset.value)")

    for slider in figure.get_by_role("slider").all():
        before = figure.locator(".panels").screenshot()
        key = "ArrowLeft" if int(slider.input_value()) > 3 else "ArrowRight"
        for _ in range(3):
            slider.press(key)
        page.wait_for_timeout(200)
        assert figure.locator(".panels").screenshot() != before
        wanted = np.atleast_1d(expected(*numbers("input")))
        for shown, value in zip(numbers("output")[-len(wanted) :], wanted, strict=True):
            assert value is None or shown == pytest.approx(value, rel=within, abs=within / 10)


@pytest.mark.parametrize("name", sorted({one[0] for one in FIGURES}))
def test_a_page_is_light_loads_bokeh_once_and_prints_its_still_pictures(browser, root, name):
    text = (root / "_build" / "html" / "book" / f"{name}.html").read_text("utf-8")
    assert len(text.encode()) < 3e6
    assert text.count("bokeh.min.js") == 1

    page, address = browser
    page.goto(f"{address}/book/{name}.html")
    page.locator(".explore[data-ready]").first.wait_for()
    assert not page.locator("img.still:visible").count()
    assert page.locator("figcaption").count() == page.locator("figure img").count()
    page.emulate_media(media="print")
    printed = page.locator("img.still:visible").count(), page.locator(".explore:visible").count()
    page.emulate_media(media="screen")
    assert printed == (page.locator(".explore").count(), 0)
