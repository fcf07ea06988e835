"""The parts of a problem: what each kind must offer, and the ready-made ones."""

from ipgm.terms.adapters import Weighted  # the first release's pickles look for it here

__all__ = ["Weighted"]
