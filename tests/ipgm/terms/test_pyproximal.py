"""PyProximal's operators are terms."""

import numpy as np
import pylops
import pyproximal
import pytest

import ipgm

WANTED = np.array([[3.0, -0.2], [-4, 1.5]])
NEAR = ipgm.SquaredDistance(ipgm.Point(WANTED))
L1, BOX = pyproximal.L1(), pyproximal.Box(-1, 1)
SQUARES = pyproximal.L2(Op=pylops.Identity(4), b=WANTED.ravel())
SHRUNK, CLIPPED = [[2, 0], [-3, 0.5]], [[1, 0], [-1, 0.5]]


@pytest.mark.parametrize(
    ("terms", "solution"),
    [
        ({"f": L1, "h": NEAR}, SHRUNK),
        ({"f": [L1], "h": SQUARES}, SHRUNK),
        ({"f": (L1, L1.prox), "h": NEAR}, SHRUNK),
        ({"f": ipgm.Weighted(pyproximal.L1(4.0), 0.25), "h": NEAR}, SHRUNK),
        ({"f": [L1, BOX], "h": NEAR}, CLIPPED),
        ({"f": (BOX, ipgm.L1()), "h": NEAR}, CLIPPED),
        ({"f": [BOX, (ipgm.L1().value, ipgm.L1().prox)], "h": NEAR}, CLIPPED),
        ({"f": L1, "h": NEAR, "g": BOX}, CLIPPED),
    ],
)
@pytest.mark.parametrize("mode", [{"accuracy": 1e-6}, {"tol": None, "max_iter": 600}])
def test_alone_or_in_a_list(terms, solution, mode):
    result = ipgm.solve(ipgm.Problem(**terms, shape=(2, 2)), **mode)
    assert result.x == pytest.approx(np.array(solution), abs=mode.get("accuracy", 0.002) * 10)
    assert result.objective == pytest.approx(np.abs(result.x).sum() + NEAR.value(result.x))


def test_one_without_a_gradient_is_no_smooth_term():
    with pytest.raises(TypeError, match=r"h\[0\] .* has no gradient"):
        ipgm.Problem(h=L1)


@pytest.mark.parametrize("mode", [{"accuracy": 1e-6}, {}])
@pytest.mark.parametrize(
    ("g", "named"),
    [
        ([SQUARES, pyproximal.L2(sigma=9.0)], r"g\[0\] is the PyProximal operator L2"),
        ([BOX, L1], r"g\[1\] is the PyProximal operator L1"),
        ([NEAR, L1], r"g\[1\] is the PyProximal operator L1"),
        ([ipgm.SquaredNorm(), BOX], r"g\[1\] is the PyProximal operator Box"),
    ],
)
def test_a_sum_as_g_whose_minimisers_would_move_is_refused(g, named, mode):
    with pytest.raises(ValueError, match=named):
        ipgm.solve(ipgm.Problem(g=g, shape=(2, 2)), **mode)


@pytest.mark.parametrize("other", [pyproximal.Box(0, 2), ipgm.SquaredDistance(ipgm.Box(0, 2))])
def test_a_list_of_sets_as_g_is_their_intersection(other):
    result = ipgm.solve(ipgm.Problem(h=NEAR, g=[BOX, other]), accuracy=1e-6)
    assert result.x == pytest.approx(np.clip(WANTED, 0, 1), abs=1e-5)


COMPLEX = np.array([3 + 4j, -2j, 1, 0])
MODES = [{"accuracy": 1e-6}, {"tol": None, "max_iter": 600}]


@pytest.mark.parametrize("role", ["f", "h", "g"])
@pytest.mark.parametrize(
    ("operator", "named"),
    [
        (pyproximal.L2(b=COMPLEX), "b"),
        (pyproximal.L2(pylops.MatrixMult(np.diag(COMPLEX), dtype=complex), np.ones(4)), "Op"),
        (2.0 * pyproximal.L2(b=COMPLEX), "f.b"),
        # It drops the imaginary parts by itself.
        (pyproximal.VStack([pyproximal.L2(b=COMPLEX)], nn=[4]), "ops.b"),
    ],
)
def test_complex_data_are_refused(operator, named, role):
    with pytest.raises(ValueError, match=f"has complex data in {named}. ipgm solves for a real x"):
        ipgm.Problem(**{role: operator})


class ComplexPull:
    def value(self, x):
        return np.sum(np.abs(x - COMPLEX) ** 2) / 2

    def gradient(self, x):
        return x - COMPLEX


@pytest.mark.filterwarnings("ignore::numpy.exceptions.ComplexWarning")
@pytest.mark.parametrize("mode", MODES)
@pytest.mark.parametrize(
    "terms",
    [
        {"h": pyproximal.L2(pylops.signalprocessing.FFT(4), np.arange(4.0))},
        {"f": pyproximal.L2Convolve(np.ones(2), COMPLEX, nfft=4)},
        {"h": (ComplexPull().value, ComplexPull().gradient)},
        {"h": ComplexPull()},
    ],
)
def test_a_complex_prox_or_gradient_is_refused(terms, mode):
    with pytest.raises(ValueError, match="returned complex numbers"):
        ipgm.solve(ipgm.Problem(**terms, shape=4), **mode)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("gain", [1, 1e6])
def test_real_data_may_pass_through_a_fourier_transform(gain):
    signal, kernel = np.random.default_rng(0).random(7), gain * np.array([1, 0.3])
    blurred = kernel[0] * signal + kernel[1] * np.roll(signal, 1)
    transform = pylops.signalprocessing.FFT(7, real=True, dtype=float)
    for h in (
        pyproximal.L2Convolve(kernel, blurred, nfft=7),
        pyproximal.L2(transform, transform @ signal),
    ):
        result = ipgm.solve(ipgm.Problem(h=h, shape=7), accuracy=1e-6)
        assert result.status == "converged"
        assert result.x == pytest.approx(signal, abs=1e-6)
