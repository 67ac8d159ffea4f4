"""Turns the command line's flags into keyword arguments, and those back into flags."""

import datetime
import inspect
import json
import numbers
import os
import re
import textwrap
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Mapping, Optional, TypeVar, Union

import numpy as np
import pandas as pd

from ._errors import InputError
from ._frames import Labels

Table = Union[pd.DataFrame, pd.Series, Mapping[Any, Any], str, "os.PathLike[str]"]
_Function = TypeVar("_Function", bound=Callable[..., Any])
_TYPES = {"switch": bool, "integer": int, "number": float, "text": str, "table": Table}


@dataclass(frozen=True)
class Flag:
    """One flag of a command, as Flags.java describes it."""

    name: str
    kind: str
    label: str
    repeats: bool
    description: str

    def words(self, value: Any, labels: Labels, as_file: Callable[[Any], str]) -> list[str]:
        """Returns the arguments that give it a value."""
        if value is None or value is False:
            return []
        if value is True:
            return [self.name]
        if self.kind == "table":
            values = value if self.repeats and isinstance(value, (list, tuple)) else [value]
            texts = [self._file(each, as_file) for each in values]
        elif "=" in self.label and isinstance(value, (Mapping, pd.Series)):
            between = "@" if self.name == "--view" else ":"
            texts = [f"{labels.text(key)}={_text(each, between)}" for key, each in value.items()]
        elif self.repeats and pd.api.types.is_list_like(value):
            texts = [labels.text(each) if self.name == "--assets" else str(each) for each in value]
            if not texts and self.name == "--assets":
                raise InputError("assets is empty. Name some, or leave it out to take all.")
        else:
            texts = [_text(value)]
        return [f"{self.name}={text}" for text in texts]

    def _file(self, value: Any, as_file: Callable[[Any], str]) -> str:
        if isinstance(value, (pd.DataFrame, pd.Series, Mapping)):
            return as_file(value)
        if isinstance(value, (str, os.PathLike, numbers.Real)):
            return os.fspath(value) if isinstance(value, os.PathLike) else str(value)
        raise InputError(f"{_keyword(self.name)} cannot be of the type {type(value).__name__}. "
                         "Give a DataFrame or a Series with its labels, or a file's path.")


def _text(value: Any, between: str = ":") -> str:
    """Writes a pair as LOW:HIGH, in which an open end is empty, and a list in it with commas."""
    if pd.api.types.is_list_like(value):
        return between.join(_text(each, ",") for each in value)
    if isinstance(value, (datetime.date, np.datetime64)):
        return pd.Timestamp(value).strftime("%Y-%m-%d")
    return "" if value is None or value in (np.inf, -np.inf) else str(value)


def _keyword(flag: str) -> str:
    word = flag[2:].replace("-", "_")
    return "from_" if word == "from" else word


FLAGS: dict[str, dict[str, Flag]] = {
    command: {_keyword(flag["name"]): Flag(**flag) for flag in flags}
    for command, flags in json.loads(
        Path(__file__).with_name("flags.json").read_text("utf-8")).items()}


def in_keywords(message: str) -> str:
    """Rewrites the flags in a message as Python's callers know them."""
    return re.sub(r"(?<![\w-])--[a-z][a-z-]*", lambda flag: _keyword(flag[0]), message)


def with_flags(function: _Function) -> _Function:
    """Shows the flags of the command that a function is named for in its signature and its help."""
    own = [each for each in inspect.signature(function).parameters.values()
           if each.kind is not each.VAR_KEYWORD]
    flags = {word: flag for word, flag in FLAGS[function.__name__].items()
             if word not in {each.name for each in own}}
    more = [inspect.Parameter(word, inspect.Parameter.KEYWORD_ONLY, default=None,
                              annotation=Any if flag.repeats or ":" in flag.label
                              else Optional[_TYPES[flag.kind]])
            for word, flag in flags.items()]
    setattr(function, "__signature__", inspect.signature(function).replace(parameters=own + more))
    summary = inspect.cleandoc(function.__doc__ or "")
    function.__doc__ = summary + "\n\nOptions\n-------\n" + "".join(
        f"{word} : {flag.label or 'bool'}\n"
        + textwrap.indent(textwrap.fill(in_keywords(flag.description), 76), "    ") + "\n"
        for word, flag in flags.items())
    return function
