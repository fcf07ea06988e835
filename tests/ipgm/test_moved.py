import subprocess
import sys


def test_an_old_name_works_in_each_form_of_import():
    """In a new process, where no package above it has been imported yet."""
    code = """
import ipgm.formats.sites.wording
from ipgm.formats.sites import notation
from ipgm.prox import L1
import ipgm.accuracy.verdict as verdict
print(ipgm.formats.sites.wording.listed([1, 2]), notation.Notation.__name__, L1 is ipgm.L1)
"""
    assert (
        subprocess.check_output([sys.executable, "-c", code], text=True) == "1, 2 Notation True\n"
    )
