"""An animation as one PNG file, which a browser plays with no script and no network."""

import io
from collections.abc import Callable, Sequence

import matplotlib.pyplot as plt
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

_LARGEST = 1_500_000  # bytes
_COLOURS = 128


def animate(
    figure: Figure, update: Callable[[int], Sequence[Artist]], count: int, *, poster: int
) -> None:
    """Show `count` frames, eight a second. `update(k)` sets frame k and returns what it changed.

    Where nothing plays, as on paper, the frame `poster` stands for them all.
    """
    from IPython.display import display

    plt.close(figure)
    canvas = FigureCanvasAgg(figure)
    for artist in update(poster):
        artist.set_animated(True)
    canvas.draw()
    background = canvas.copy_from_bbox(figure.bbox)

    def frame(index: int) -> Image.Image:
        canvas.restore_region(background)
        for artist in update(index):
            figure.draw_artist(artist)
        size = canvas.get_width_height(physical=True)
        return Image.frombytes("RGBA", size, bytes(canvas.buffer_rgba())).convert("RGB")

    still = frame(poster).quantize(_COLOURS, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    frames = [frame(k).quantize(palette=still, dither=Image.Dither.NONE) for k in range(count)]
    file = io.BytesIO()
    still.save(
        file, "PNG", save_all=True, append_images=frames, default_image=True, duration=125, loop=0
    )
    if file.tell() > _LARGEST:
        raise ValueError(f"the animation takes {file.tell()} bytes, more than {_LARGEST}")
    display({"image/png": file.getvalue()}, raw=True)
