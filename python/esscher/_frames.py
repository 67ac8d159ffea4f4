"""Hands pandas' objects to Esscher's readers, which check them as they check files."""

import struct
from pathlib import Path
from typing import Any, Hashable, Iterable, Mapping

import numpy as np
import pandas as pd
from pandas.api import types

from ._errors import InputError
from ._settings import ASSET_HEADINGS, Setting

# FrameFormat.java describes the layout.
_MAGIC = b"\0esscher-frame\0"


class Labels:
    """Java knows assets by text. This remembers the labels that the texts stand for."""

    def __init__(self) -> None:
        self._by_text: dict[str, Hashable] = {}

    def text(self, label: Hashable) -> str:
        whole = isinstance(label, float) and label.is_integer()
        text = f"{label:.0f}" if whole else str(label).strip()
        self._by_text.setdefault(text, label)
        return text

    def index(self, texts: Iterable[str]) -> pd.Index:
        return pd.Index([self._by_text.get(text, text) for text in texts], tupleize_cols=False)

    def series(self, by_text: Mapping[str, Any], name: str) -> pd.Series:
        return pd.Series(list(by_text.values()), self.index(by_text), dtype=float, name=name)


def as_pandas(value: Any) -> Any:
    """Returns a frame or a series of Polars, or a list of them, as pandas'. All else stays."""
    if isinstance(value, (list, tuple)) and any(map(_is_polars, value)):
        return [as_pandas(each) for each in value]
    if not _is_polars(value):
        return value
    if hasattr(value, "collect"):
        value = value.collect()
    if hasattr(value, "get_columns"):
        return pd.DataFrame({column.name: as_pandas(column) for column in value.get_columns()})
    # Polars' own to_pandas needs PyArrow, and its to_numpy would give the dates in UTC.
    if getattr(value.dtype, "time_zone", None):
        value = value.dt.replace_time_zone(None)
    return pd.Series(value.to_numpy(), name=value.name or None)


def _is_polars(value: Any) -> bool:
    """Polars is known by name, so that it need not be installed."""
    return any(kind.__module__.startswith("polars.")
               and kind.__name__ in ("DataFrame", "LazyFrame", "Series")
               for kind in type(value).__mro__)


def write(table: Any, setting: Setting, labels: Labels, file: Path) -> None:
    """Writes a DataFrame, a Series or a mapping that was given for a setting."""
    frame = _as_frame(table, setting)
    if frame.empty:
        raise InputError(f"{setting.keyword} is empty. Give it some rows.")
    keys = _keys(frame, setting)
    header = _header(frame, keys, labels)
    parts = [_MAGIC, struct.pack("<3i", len(header), len(frame), len(header[0]))]
    parts += [_texts(row) for row in header]
    parts += [_column(key, labels, names=True) for key in keys]
    if (frame.dtypes == np.float64).all() and not any(map(_names_assets, frame.columns)):
        parts += [b"N" + column.tobytes() for column in frame.to_numpy("<f8").T]
    else:
        parts += [_column(column, labels, names=_names_assets(heading))
                  for heading, column in frame.items()]
    file.write_bytes(b"".join(parts))


def _as_frame(table: Any, setting: Setting) -> pd.DataFrame:
    if isinstance(table, pd.DataFrame):
        return table
    if isinstance(table, Mapping) and any(isinstance(each, pd.Series) for each in table.values()):
        return pd.DataFrame(table)
    series = table if isinstance(table, pd.Series) else pd.Series(
        list(table.values()), pd.Index(list(table), tupleize_cols=False), dtype=object)
    if setting.kind == "book" and series.name is None:
        raise InputError("positions may be quantities or values. Give a DataFrame, or a Series "
                         "that is named 'quantity' or 'value'.")
    if setting.kind in ("series", "book"):
        return series.to_frame(setting.keyword if series.name is None else series.name)
    # Any other kind of table is named after the heading of its values.
    return series.to_frame(setting.kind)


def _keys(frame: pd.DataFrame, setting: Setting) -> list[pd.Index]:
    """Returns the levels of the index, but not one that only numbers or tags the rows."""
    index = frame.index
    if index.names == [None] and not _is_dated(index):
        if setting.kind != "series":
            named = any(map(_names_assets, frame.columns)) or (
                isinstance(index, pd.RangeIndex) and frame.shape[1] > 1
                and not types.is_numeric_dtype(frame.iloc[:, 0]))
            return [] if named else [index.rename("asset")]
        if types.is_integer_dtype(index) and not all(map(types.is_float_dtype, frame.dtypes)):
            return []
    return [index.get_level_values(level) for level in range(index.nlevels)]


def _names_assets(heading: Hashable) -> bool:
    return str(heading).lower() in ASSET_HEADINGS


def _is_dated(values: Any) -> bool:
    return types.is_datetime64_any_dtype(values) or isinstance(values.dtype, pd.PeriodDtype)


def _header(frame: pd.DataFrame, keys: list[pd.Index], labels: Labels) -> list[list[str]]:
    levels = frame.columns.nlevels
    names = [str(key.name) if key.name is not None else "date" if _is_dated(key) else ""
             for key in keys]
    return [(names if level == levels - 1 else [""] * len(keys))
            + [labels.text(label) for label in _shown(frame.columns.get_level_values(level))]
            for level in range(levels)]


def _shown(values: Any) -> Any:
    return _dates(values) if _is_dated(values) else values


def _column(values: Any, labels: Labels, names: bool) -> bytes:
    if _is_dated(values):
        return b"T" + _texts(_dates(values))
    if values.dtype == np.float32 or str(values.dtype) == "Float32":
        # Widened, 1.1 would be 1.100000023841858.
        values = pd.Series(values.to_numpy("float32", na_value=np.nan).astype(str).astype(float))
    if types.is_numeric_dtype(values) and not types.is_bool_dtype(values) and not names:
        return b"N" + values.to_numpy("<f8", na_value=np.nan).tobytes()
    codes, distinct = pd.factorize(np.asarray(values, dtype=object))
    texts = np.array([labels.text(label) for label in distinct] + [""], dtype=object)
    return b"T" + _texts(texts[codes])


def _dates(values: Any) -> list[str]:
    """A date is the one on the clock of its own zone, and a period stands for its last day."""
    if isinstance(values.dtype, pd.PeriodDtype):
        times = pd.PeriodIndex(values).to_timestamp(how="end").normalize()
    else:
        times = pd.DatetimeIndex(values).tz_localize(None)
    seconds = times.to_numpy().astype("datetime64[s]")
    days = seconds.astype("datetime64[D]")
    return np.datetime_as_string(days if (days == seconds).all() else seconds).tolist()


def _texts(cells: Iterable[str]) -> bytes:
    data = "\0".join(cell.replace("\0", "") for cell in cells).encode("utf-8", "replace")
    return struct.pack("<i", len(data)) + data
