"""Exit with the reason if the pinned packages cannot be installed for this Python.

`make` runs this on each Python that it finds, so it must work on old ones too. The limits are those
of the wheels of the versions in requirements.txt. Check them again after `make lock`.
"""

import platform
import shutil
import sys
import sysconfig
from importlib.util import find_spec
from pathlib import Path

OLDEST, NEWEST = (3, 11), (3, 14)
NEWEST_WITHOUT_COMPILER = (3, 13)  # Snakemake needs `immutables`, which has no later wheel
OLDEST_MACOS = 12
OLDEST_GLIBC = (2, 28)

ON_AN_INTEL_MAC = """is built for Intel Macs, for which the pinned Numba has no wheel.
On a Mac with an Apple chip, install an arm64 Python. On an Intel Mac, try older versions:
    python3 -m venv .venv && .venv/bin/pip install --prefer-binary .
    .venv/bin/ipgm reproduce --out ."""


def obstacle() -> str:
    """What stands in the way of an install, or nothing."""
    version = sys.version_info[:2]
    if not OLDEST <= version <= NEWEST:
        return "is too old." if version < OLDEST else "is too new for some pinned packages."
    if platform.python_implementation() != "CPython" or sysconfig.get_config_var("Py_GIL_DISABLED"):
        return "is not the standard build of CPython."
    if obstacle_of_the_system():
        return obstacle_of_the_system()
    if version > NEWEST_WITHOUT_COMPILER and not can_compile():
        return "needs a C compiler and Python's headers, to build the package immutables."
    if not find_spec("ensurepip"):
        return "cannot make a virtual environment. On Debian or Ubuntu, install python3-venv."
    return ""


def obstacle_of_the_system() -> str:
    system, machine = platform.system(), platform.machine()
    if (system, machine) == ("Darwin", "x86_64"):
        return ON_AN_INTEL_MAC
    if system == "Darwin":
        is_recent = int(platform.mac_ver()[0].split(".")[0]) >= OLDEST_MACOS
        return "" if is_recent else f"runs on a macOS older than {OLDEST_MACOS}."
    if system != "Linux" or machine not in ("x86_64", "aarch64") or sys.maxsize < 2**32:
        return f"runs on {system} {machine}, not on 64-bit Linux or a Mac. Windows needs WSL."
    library, release = platform.libc_ver()
    if library != "glibc" or tuple(map(int, release.split(".")[:2])) < OLDEST_GLIBC:
        return "runs on a Linux without glibc {}.{} or later.".format(*OLDEST_GLIBC)
    return ""


def can_compile() -> bool:
    compiler = (sysconfig.get_config_var("CC") or "cc").split()[0]
    return bool(shutil.which(compiler)) and Path(sysconfig.get_path("include"), "Python.h").exists()


if __name__ == "__main__" and obstacle():
    sys.exit(f"Python {platform.python_version()} at {sys.executable} {obstacle()}")
