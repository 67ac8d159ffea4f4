"""The settings of each command, as Java declares them, and their values as plain data."""

import datetime
import inspect
import json
import numbers
import os
import textwrap
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Mapping, Optional, Protocol, TypeVar, Union

import numpy as np
import pandas as pd

from ._errors import InputError


class PolarsFrame(Protocol):
    """A frame of Polars, eager or lazy, which need not be installed."""

    def lazy(self) -> Any: ...


Table = Union[pd.DataFrame, pd.Series, PolarsFrame, Mapping[Any, Any], str, "os.PathLike[str]"]
File = Union[str, "os.PathLike[str]"]
_Function = TypeVar("_Function", bound=Callable[..., Any])
_TYPES = {"switch": bool, "integer": int, "number": float, "text": str, "path": File}


@dataclass(frozen=True)
class Setting:
    """One setting of a command, as Keywords.java describes it."""

    key: str
    keyword: str
    kind: str
    table: bool
    arity: str
    label: str
    help: str

    @property
    def annotation(self) -> Any:
        known = Table if self.table else _TYPES.get(self.kind)
        return Optional[known] if known and self.arity == "one" else Any

    def plain(self, value: Any, name: Callable[[Any], str], as_file: Callable[[Any], str]) -> Any:
        """Returns a value as texts in lists and dictionaries, with a file for each frame."""
        if isinstance(value, bool):
            return value
        if self.table:
            several = self.arity != "one" and isinstance(value, (list, tuple))
            return ([self._file(each, as_file) for each in value] if several
                    else self._file(value, as_file))
        if self.kind == "named" and isinstance(value, (Mapping, pd.Series)):
            return {name(label): _plain(each) for label, each in value.items()}
        if self.arity == "commas" and pd.api.types.is_list_like(value):
            texts = [name(each) if self.key == "assets" else str(each) for each in value]
            return [part.strip() for text in texts for part in text.split(",")]
        return _plain(value)

    def _file(self, value: Any, as_file: Callable[[Any], str]) -> str:
        if isinstance(value, (pd.DataFrame, pd.Series, Mapping)):
            return as_file(value)
        if isinstance(value, (str, os.PathLike, numbers.Real)):
            return _plain(value)
        raise InputError(f"{self.keyword} cannot be of the type {type(value).__name__}. "
                         "Give a DataFrame or a Series with its labels, or a file's path.")


def _plain(value: Any) -> Any:
    """A number goes as its digits, so that a float32 keeps them. An open end is empty."""
    if isinstance(value, Mapping):
        return {str(key): _plain(each) for key, each in value.items()}
    if pd.api.types.is_list_like(value):
        return [_plain(each) for each in value]
    if isinstance(value, (datetime.date, np.datetime64)):
        return pd.Timestamp(value).strftime("%Y-%m-%d")
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    return "" if value is None or value in (np.inf, -np.inf) else str(value)


_DECLARED = json.loads(Path(__file__).with_name("settings.json").read_text("utf-8"))
ASSET_HEADINGS: list[str] = _DECLARED["assetHeadings"]
SETTINGS: dict[str, dict[str, Setting]] = {
    command: {each["keyword"]: Setting(**each) for each in settings}
    for command, settings in _DECLARED["commands"].items()}


def with_settings(function: _Function) -> _Function:
    """Shows the settings of the command that a function is named for in its signature and help."""
    own = [each for each in inspect.signature(function).parameters.values()
           if each.kind is not each.VAR_KEYWORD]
    settings = [setting for word, setting in SETTINGS[function.__name__].items()
                if word not in {each.name for each in own}]
    more = [inspect.Parameter(each.keyword, inspect.Parameter.KEYWORD_ONLY, default=None,
                              annotation=each.annotation) for each in settings]
    setattr(function, "__signature__", inspect.signature(function).replace(parameters=own + more))
    summary = inspect.cleandoc(function.__doc__ or "")
    function.__doc__ = summary + "\n\nOptions\n-------\n" + "".join(
        f"{each.keyword} : {each.label or 'bool'}\n"
        + textwrap.indent(textwrap.fill(each.help, 76), "    ") + "\n" for each in settings)
    return function
