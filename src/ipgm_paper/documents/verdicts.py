"""The tables of verdicts that a run wrote, read back for the documents."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from ipgm_paper.pipeline.results import read_csv
from ipgm_paper.verdict.comparable import SHARED, TEXTBOOK

_FIVE_TABLES, _FOUR_TABLES = "1 2 7 8 9", "1 2 8 9"


@dataclass(frozen=True)
class Verdicts:
    """Each attribute holds the rows of one file in `tables/`.

    Attributes
    ----------
    cells : DataFrame
        `reproduction.csv`: each published number, compared on its own.
    joint : DataFrame
        `joint_fit.csv`: the joint test, on several sets of tables.
    sensitivity : DataFrame
        `sensitivity.csv`: what the published numbers say of wrong methods.
    statements, theory : DataFrame
        `statements.csv` and `theory.csv`.
    questions : DataFrame
        `claims.csv`: our further questions, by their numbers.
    """

    cells: pd.DataFrame
    joint: pd.DataFrame
    sensitivity: pd.DataFrame
    statements: pd.DataFrame
    theory: pd.DataFrame
    questions: pd.DataFrame

    @classmethod
    def read(cls, files: Iterable[str | Path]) -> "Verdicts":
        """Read the tables from among `files`, which may name other files too."""
        by_name = {Path(file).name: file for file in files}
        return cls(
            cells=read_csv(by_name["reproduction.csv"]),
            joint=read_csv(by_name["joint_fit.csv"]),
            sensitivity=read_csv(by_name["sensitivity.csv"]),
            statements=read_csv(by_name["statements.csv"]),
            theory=read_csv(by_name["theory.csv"]),
            questions=read_csv(by_name["claims.csv"]).set_index("claim"),
        )

    @property
    def five_tables(self) -> pd.Series:
        """The joint test of all inpainting tables, with the shared momentum in Table 7."""
        return self._joint_test(_FIVE_TABLES, momentum=SHARED)

    @property
    def with_textbook(self) -> pd.Series:
        """The same test, with the textbook's momentum."""
        return self._joint_test(_FIVE_TABLES, momentum=TEXTBOOK)

    @property
    def four_tables(self) -> pd.Series:
        """The same test without Table 7."""
        return self._joint_test(_FOUR_TABLES, table2_as_captioned=False)

    @property
    def as_captioned(self) -> pd.Series:
        """The test of those four, with Table 2 at the weight of its caption, not of its digits."""
        return self._joint_test(_FOUR_TABLES, table2_as_captioned=True)

    def _joint_test(self, tables: str, **columns: object) -> pd.Series:
        wanted = pd.Series({"tables": tables, **columns})
        (row,) = self.joint.index[(self.joint[wanted.index] == wanted).all(axis=1)]
        return self.joint.loc[row]
