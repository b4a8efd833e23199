"""The arrays of .npy and .npz files. Nothing in them is unpickled, since that would run code."""

import io
import zipfile
import zlib
from typing import Any

import numpy as np
from numpy.typing import NDArray

from eccsym.errors import InputError
from eccsym.notation.sparse import Sparse

MAGIC = b"\x93NUMPY"


def _sparse(arrays: dict[str, NDArray[Any]]) -> Sparse:
    """The matrix that scipy.sparse.save_npz has written as several arrays."""
    layout, (m, n) = arrays["format"].astype(str).item(), arrays["shape"].tolist()
    if layout == "coo":
        places = list(arrays["coords"]) if "coords" in arrays else [arrays["row"], arrays["col"]]
    elif layout in ("csr", "csc"):
        lengths = np.diff(arrays["indptr"])
        places = [np.repeat(np.arange(len(lengths)), lengths), arrays["indices"]][:: 1 if layout == "csr" else -1]
    else:
        raise InputError(f"A sparse matrix in the format {layout} is not read; convert it with tocsr(), and save that.")
    rows, columns, values = (array.tolist() for array in (*places, arrays["data"]))
    inside = {(i, j) for i, j in zip(rows, columns, strict=True) if 0 <= i < m and 0 <= j < n}
    if len(inside) != len(values):
        raise InputError("The sparse matrix lists a place twice; call its sum_duplicates(), and save it again.")
    return Sparse((m, n), rows, columns, values)


def arrays(data: bytes, *, source: str) -> dict[str, NDArray[Any] | Sparse]:
    """The arrays by name. The only array of an .npy file, and a sparse matrix, have the empty name."""
    try:
        loaded = np.load(io.BytesIO(data), allow_pickle=False)
        found = {"": loaded} if isinstance(loaded, np.ndarray) else dict(loaded)
        return {"": _sparse(found)} if {"format", "shape", "data"} <= found.keys() else dict(found)
    except InputError:
        raise
    except (ValueError, KeyError, EOFError, MemoryError, zipfile.BadZipFile, zlib.error) as error:
        raise InputError(
            f"{source} is damaged, or holds Python objects, which are not read; save an array of integers."
        ) from error
