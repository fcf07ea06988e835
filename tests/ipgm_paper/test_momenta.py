"""The authors' FISTA on the compiled kernel, against the loop that it stands for."""

import math

import numpy as np
import pytest
import pywt
from skimage import data

import ipgm
from ipgm_paper.experiments.inpainting import Trial

SETTINGS = {"seed": 0, "missing_fraction": 0.6, "start": "zero", "momentum": "shared"}
SETTINGS |= {"wavelet": "haar", "transform": "separable", "levels": 4}
LAMBDA1, LAMBDA2 = 0.05, 1e-3
COLOUR = data.coffee()[100:132, 200:280] / 255  # 30 tiles, which fill no whole number of vectors
HAAR = {"wavelet": "haar", "mode": "periodization"}


def channel_by_channel(trial, iterations, order=range):
    """FISTA on one channel after another, with one `t`."""
    masked = np.atleast_3d(trial.masked)
    x, previous, t, step = np.zeros_like(masked), np.zeros_like(masked), 1.0, 1 / (1 + LAMBDA2)
    for _ in range(iterations):
        for c in order(masked.shape[2]):
            t_next = (1 + math.sqrt(1 + 4 * t * t)) / 2
            v = x[..., c] + (t - 1) / t_next * (x[..., c] - previous[..., c])
            previous[..., c] = x[..., c]
            gradient = np.where(trial.missing, 0, v - masked[..., c]) + LAMBDA2 * v
            transformed = pywt.fswavedecn(v - step * gradient, levels=4, **HAAR)
            transformed.coeffs = pywt.threshold(transformed.coeffs, step * LAMBDA1)
            x[..., c] = pywt.fswaverecn(transformed)
            t = t_next
    return x.reshape(trial.masked.shape)


def restored(trial, iterations, **options):
    return trial.restore("fista", LAMBDA1, LAMBDA2, tol=None, max_iter=iterations, **options)


@pytest.mark.filterwarnings("ignore:invalid value")  # PyWavelets' threshold divides by zeros
@pytest.mark.parametrize("picture", [COLOUR, COLOUR[..., 0]], ids=["colour", "grey"])
def test_the_shared_momentum_is_one_t_for_all_channels(picture, monkeypatch):
    monkeypatch.delattr(ipgm.methods.fista.Method, "iterate")  # so only the kernel can run
    trial = Trial(picture, SETTINGS, 0)
    expected = channel_by_channel(trial, 20)
    np.testing.assert_allclose(restored(trial, 20).x, expected, rtol=0, atol=1e-12)
    resumed = restored(trial, 20, resume=restored(trial, 7))
    np.testing.assert_allclose(resumed.x, expected, rtol=0, atol=1e-12)
    assert abs(restored(trial, 20, momentum="textbook").x - expected).max() > 1e-3


@pytest.mark.filterwarnings("ignore:invalid value")
def test_its_neighbours_reverse_the_channels_or_follow_green():
    trial = Trial(COLOUR, SETTINGS, 0)
    backwards = channel_by_channel(trial, 20, order=lambda channels: reversed(range(channels)))
    reverse, green, shared = (
        restored(trial, 20, momentum=name).x for name in ("reversed", "green", "shared")
    )
    np.testing.assert_allclose(reverse, backwards, rtol=0, atol=1e-12)
    assert np.isclose(green, shared, rtol=0, atol=1e-12).all(axis=(0, 1)).tolist() == [0, 1, 0]


def test_without_the_setting_fista_is_the_solvers_own():
    settings = {key: value for key, value in SETTINGS.items() if key != "momentum"}
    trial = Trial(COLOUR, settings, 0)
    problem = ipgm.inpainting_problem(COLOUR, trial.missing, LAMBDA1, LAMBDA2)
    textbook = ipgm.solve(problem, method="fista", tol=None, max_iter=20)
    assert np.array_equal(restored(trial, 20).x, textbook.x)
