"""`ipgm.inpaint` beside scikit-image's biharmonic inpainting: quality, time and memory."""

import os
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from typing import Any

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont
from skimage import data
from skimage.metrics import peak_signal_noise_ratio
from skimage.restoration import inpaint_biharmonic
from skimage.util import img_as_float

import ipgm
from benchmarks.timing import header, peak_of_the_process, row

Pixels = NDArray[Any]
Mask = NDArray[np.bool_]
Shape = tuple[int, ...]

# They ship inside scikit-image, and the prior was tuned on none of them.
PHOTOGRAPHS: dict[str, Callable[[], Pixels]] = {
    "brick": data.brick,
    "camera": data.camera,
    "clock": data.clock,
    "coins": data.coins,
    "grass": data.grass,
    "moon": data.moon,
    "chelsea": data.chelsea,
    "coffee": data.coffee,
    "hubble": data.hubble_deep_field,
    "tissue": data.immunohistochemistry,
    "motorcycle": lambda: data.stereo_motorcycle()[0],
    "rocket": data.rocket,
}
SIDE = 512  # larger photographs are cropped about the centre
SIZES = [(750, 1000), (1500, 2000), (3000, 4000)]


def text(shape: Shape, rng: np.random.Generator) -> Mask:
    """Lines of 24-pixel type, every other one bold."""
    sheet = Image.new("1", (shape[1], shape[0]))
    for line, top in enumerate(range(4, shape[0], 40)):
        start = (-int(rng.integers(200)), top)
        words = "Pack my box with five dozen liquor jugs. " * 3
        font = ImageFont.load_default(24)
        ImageDraw.Draw(sheet).text(start, words, fill=1, font=font, stroke_width=line % 2)
    return np.asarray(sheet.convert("L")) > 0


def scratches(shape: Shape, rng: np.random.Generator) -> Mask:
    """Twenty-five straight lines, 1 to 6 pixels wide."""
    sheet = Image.new("L", (shape[1], shape[0]))
    for _ in range(25):
        ends = rng.random((2, 2)) * sheet.size
        ImageDraw.Draw(sheet).line(ends.ravel().tolist(), fill=1, width=int(rng.integers(1, 7)))
    return np.asarray(sheet) > 0


def holes(shape: Shape, rng: np.random.Generator) -> Mask:
    """A square of 32 pixels somewhere in each cell of a 96-pixel grid."""
    missing = np.zeros(shape, bool)
    for cell in np.ndindex(shape[0] // 96, shape[1] // 96):
        top, left = 96 * np.array(cell) + rng.integers(64, size=2)
        missing[top : top + 32, left : left + 32] = True
    return missing


def scattered(share: float) -> Callable[[Shape, np.random.Generator], Mask]:
    return lambda shape, rng: rng.random(shape, np.float32) < share


DAMAGE = {
    "60% missing": scattered(0.6),
    "90% missing": scattered(0.9),
    "text": text,
    "scratches": scratches,
    "32-pixel holes": holes,
}


def biharmonic(image: Pixels, missing: Mask) -> Pixels:
    return inpaint_biharmonic(image, missing, channel_axis=-1 if image.ndim == 3 else None)


def photograph(name: str) -> Pixels:
    image = PHOTOGRAPHS[name]()
    top, left = (max(side - SIDE, 0) // 2 for side in image.shape[:2])
    return image[top : top + SIDE, left : left + SIDE]


def damaged(image: Pixels, kind: str, seed: int = 0) -> tuple[Pixels, Mask]:
    missing = DAMAGE[kind](image.shape[:2], np.random.default_rng(seed))
    image = image.copy()
    image[missing] = 0
    return image, missing


def timed(method: Callable[..., Pixels], *case: Pixels) -> tuple[Pixels, float]:
    began = time.process_time()
    return method(*case), time.process_time() - began


def quality() -> None:
    print("PSNR in dB, and in brackets the gain over biharmonic inpainting.")
    header("Photograph", *DAMAGE)
    scores = []
    for seed, name in enumerate(PHOTOGRAPHS):
        clean = photograph(name)
        cases = [damaged(clean, kind, seed) for kind in DAMAGE]
        scores.append([psnr_of_both(img_as_float(clean), *case) for case in cases])
        row(f"{name} ({'colour' if clean.ndim == 3 else 'grey'})", *with_gains(scores[-1]))
    row("**mean**", *with_gains(np.mean(scores, axis=0)))


def psnr_of_both(clean: Pixels, *case: Pixels) -> list[float]:
    return [peak_signal_noise_ratio(clean, method(*case)) for method in (ipgm.inpaint, biharmonic)]


def with_gains(scores: Iterable[Any]) -> list[str]:
    return [f"{ours:.2f} ({ours - theirs:+.2f})" for ours, theirs in scores]


def speed() -> None:
    print("\nCPU seconds on a 512x512 colour photograph, the best of three runs.")
    header("Method", *DAMAGE)
    cases = [damaged(photograph("tissue"), kind) for kind in DAMAGE]
    for name, method in (("`ipgm.inpaint`", ipgm.inpaint), ("biharmonic", biharmonic)):
        row(name, *(f"{min(timed(method, *case)[1] for _ in range(3)):.2f}" for case in cases))


def scaling() -> None:
    print("\nA tiled colour photograph with 60% missing, each size in a new process.")
    header("Megapixels", "CPU seconds", "Seconds a megapixel", "Peak memory, MB")
    for shape in SIZES:
        with ProcessPoolExecutor(1, get_context("spawn")) as process:
            seconds, peak = process.submit(cost, shape).result()
        size = shape[0] * shape[1] / 1e6
        row(f"{size:g}", f"{seconds:.1f}", f"{seconds / size:.2f}", peak)


def cost(shape: Shape) -> tuple[float, str]:
    ipgm.inpaint(*tiled((SIDE, SIDE)))  # loads the kernels
    return timed(ipgm.inpaint, *tiled(shape))[1], peak_of_the_process()


def tiled(shape: Shape) -> tuple[Pixels, Mask]:
    margins = [(0, shape[0] - SIDE), (0, shape[1] - SIDE), (0, 0)]
    return damaged(np.pad(photograph("tissue"), margins, "symmetric"), "60% missing")


def threads() -> None:
    print("\nThe 3-megapixel one, by the clock on the wall.")
    header("Threads", "Seconds")
    case = tiled(SIZES[1])
    for count in sorted({1, os.cpu_count() or 1}):
        began = time.perf_counter()
        ipgm.inpaint(*case, threads=count)
        row(str(count), f"{time.perf_counter() - began:.1f}")


def main() -> None:
    quality()
    speed()
    scaling()
    threads()
