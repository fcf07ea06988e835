"""Data in any form give the same problem, sparse data stay sparse, and bad data are refused."""

import pickle
import tracemalloc

import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import ipgm

X = np.array([[1, 0, 2, 0], [0, 0, 3, 1], [4, 5, 0, 0], [0, 0, 0, 0], [0, 1, 0, 6]])
Y = np.array([1, -1, 1, -1, -1])
FORMATS = ["bsr", "coo", "csc", "csr", "dia", "dok", "lil"]


def solved(X, y=Y):
    return ipgm.solve(ipgm.linear_model_problem(X, y), tol=None, max_iter=3).x


def with_split_entries(X):
    """CSR whose rows list their columns backwards, and each entry as two halves."""
    rows, columns = (np.repeat(index, 2) for index in np.nonzero(X[:, ::-1]))
    columns = X.shape[1] - 1 - columns
    starts = np.searchsorted(rows, np.arange(len(X) + 1))
    return sparse.csr_matrix((X[rows, columns] / 2, columns, starts), X.shape)


def with_entry(value):
    return np.where(X == 3, value, X)


def with_stray_column():
    matrix = sparse.csr_array(X)
    matrix.indices[0] = 4
    return matrix


FORMS = {
    "lists": X.tolist(),
    "float32, by columns": np.asfortranarray(X, np.float32),
    "frame": pd.DataFrame(X, index=list("edcba")),
    "nullable frame": pd.DataFrame(X).astype("Int64"),
    "sparse frame": pd.DataFrame.sparse.from_spmatrix(sparse.csr_array(X)),
    "partly sparse frame": pd.DataFrame(X).astype({0: "Sparse[int]", 2: "Sparse[int]"}),
    "frame that omits ones": pd.DataFrame(X).astype(pd.SparseDtype(int, 1)),
    "split entries": with_split_entries(X),
    **{f"{name}_array": sparse.coo_array(X).asformat(name) for name in FORMATS},
    **{f"{name}_matrix": sparse.coo_matrix(X).asformat(name) for name in FORMATS},
}


@pytest.mark.parametrize("form", FORMS)
def test_the_form_of_the_data_does_not_matter(form):
    assert solved(FORMS[form], pd.Series(Y)) == pytest.approx(solved(X), rel=1e-13)


def test_dummies_beside_numbers_stay_sparse():
    table = pd.DataFrame({"size": [3.5, 1, 0, 2, 7], "town": list("abcab")})
    dummies = pd.get_dummies(table, sparse=True)
    assert sparse.issparse(ipgm.linear_model_problem(dummies, Y).X)
    assert solved(dummies) == pytest.approx(solved(pd.get_dummies(table)), rel=1e-13)


def test_a_sparse_matrix_may_have_no_entries():
    assert not solved(sparse.csr_array(X.shape)).any()


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"y": (Y + 1) // 2}, r"entry 1 of y is 0\. For labels 0 and 1, pass 2 \* y - 1"),
        ({"y": 2 * Y, "loss": "logistic"}, "labels -1 and 1, but entry 0 of y is 2$"),
        ({"y": list("ababa")}, "y must be an array of real numbers"),
        ({"y": Y[:4]}, "X has 5 rows, but y has 4 entries"),
        ({"y": Y[:, None]}, "y must be 1-dimensional"),
        ({"y": Y * np.inf, "loss": "squared"}, "y contains an infinite value"),
        ({"X": with_entry(np.nan)}, "X contains NaN"),
        ({"X": sparse.csc_array(with_entry(np.inf))}, "X contains an infinite value"),
        ({"X": pd.DataFrame(with_entry(np.nan)).astype("Sparse[float]")}, "X contains NaN"),
        ({"X": sparse.csr_array(X * 1j)}, "it is complex"),
        ({"X": X[:, 0]}, "X must be 2-dimensional"),
        ({"X": sparse.coo_array(X[:, 0])}, "X must be 2-dimensional"),
        ({"X": X[:0], "y": []}, "X is empty"),
        ({"X": with_stray_column()}, "X is not a valid sparse matrix"),
        ({"g": ipgm.LeastSquares([[1, 1]])}, r"g takes x of shape \(2,\), but X has 4 columns"),
        ({"loss": "log_loss"}, "unknown loss 'log_loss'; choose from hinge, logistic"),
        ({"delta": 2}, "delta belongs to the huber loss"),
        ({"loss": "huber", "delta": 0}, "delta must be finite and positive"),
        *(({name: -1}, f"{name} must be finite and not neg") for name in ("weight", "ridge", "l1")),
    ],
)
def test_bad_input_is_refused_with_its_cause(changes, message):
    with pytest.raises(ValueError, match=message):
        ipgm.linear_model_problem(**{"X": X, "y": Y} | changes)


@pytest.mark.parametrize("form", [np.array, with_split_entries])
def test_the_problem_and_the_user_do_not_share_data(form):
    given = form(X.astype(float))
    stored = given.size
    problem = ipgm.linear_model_problem(given, Y)
    assert given.size == stored
    given *= 2
    assert ipgm.solve(problem, tol=None, max_iter=3).x == pytest.approx(solved(X))


def test_a_problem_cannot_be_changed_under_its_kernel():
    problem = ipgm.linear_model_problem(X, Y)
    for each in (problem, pickle.loads(pickle.dumps(problem))):
        with pytest.raises(AttributeError, match="ridge cannot be changed"):
            each.ridge = 2
        with pytest.raises(ValueError, match="read-only"):
            each.X[0, 0] = 2


@pytest.mark.parametrize("is_sparse", [False, True])
def test_a_run_and_its_pickle_hold_one_copy_of_the_data(is_sparse):
    rows = np.ones((2000, 100))
    size = rows.nbytes
    if is_sparse:
        rows = sparse.csr_array(rows)
        rows.resize(2000, 5000)
        size += rows.indices.nbytes
    solved(X), solved(sparse.csr_array(X))  # which imports all that a run needs
    tracemalloc.start()
    result = ipgm.solve(ipgm.linear_model_problem(rows, np.ones(2000)), max_iter=2)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1.3 * size and len(pickle.dumps(result)) < 1.3 * size
