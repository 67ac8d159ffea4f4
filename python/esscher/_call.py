"""Runs one command in Java, and passes on what it says."""

import difflib
import json
import logging
import os
import tempfile
import time
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Mapping, Optional, Union

from . import _frames
from ._errors import EsscherError, EsscherWarning, InputError, NoSolutionError
from ._frames import Labels
from ._java import java_class, refuse_fork, to_java, working_folder
from ._settings import SETTINGS

CALL = "org.esscher.run.internal.python.Call"
_FAILURES = {"BAD_INPUT": InputError, "NO_SOLUTION": NoSolutionError, "BUG": EsscherError}

# Python sees Ctrl-C only between calls to Java.
_POLL_MILLISECONDS = 50

# Progress is logged at growing intervals between these, in seconds.
_FIRST_PAUSE, _LONGEST_PAUSE = 3.0, 600.0

# Dropped data must not go unsaid, so notes show until the user raises this logger's level.
_LOG = logging.getLogger("esscher")
_LOG.setLevel(_LOG.level or logging.INFO)
_STANDARD_ERROR = logging.StreamHandler()
_STANDARD_ERROR.addFilter(lambda record: not logging.getLogger().handlers)
_LOG.addHandler(_STANDARD_ERROR)


class SavedText(str):
    """The text of a file that an option names."""


@dataclass(frozen=True)
class Answer:
    """What a command gave. The call can still write the files that were not asked for."""

    document: dict[str, Any]
    notes: tuple[str, ...]
    labels: Labels
    call: Any

    def offers(self, output: str) -> bool:
        refuse_fork()
        return self.call is not None and bool(self.call.answer().outputs().containsKey(output))

    def write(self, output: str, path: Path) -> None:
        fail_on(self.call.write(output, str(path)))


def fail_on(refusal: Any) -> None:
    if refusal is not None:
        raise InputError(str(refusal))


def run(command: str, options: Mapping[str, Any], labels: Optional[Labels] = None,
        **saved: Any) -> Answer:
    """Runs a command, perhaps on a saved result: a model_file, or a saved backtest."""
    labels = labels or Labels()
    with tempfile.TemporaryDirectory(prefix="esscher") as folder:
        settings = _settings(command, options, labels, Path(folder))
        settings.update({word.replace("_", "-"): os.fspath(_on_disk(value, folder, "model.json"))
                         for word, value in saved.items() if value is not None})
        call = java_class(CALL)(command, to_java(settings), working_folder())
        _wait(call)

    def plain(text: Any) -> str:
        """A frame's file is named after its argument, and its folder is of no interest."""
        return str(text).replace(folder + os.sep, "")

    notes = tuple(plain(each.text()) for each in call.remarks() if not each.isWarning())
    for note in notes:
        _LOG.info("Note: %s", note)
    for each in call.remarks():
        if each.isWarning():
            warnings.warn(EsscherWarning(str(each.code()), plain(each.text())), stacklevel=3)
    if call.failure() is not None:
        raise _FAILURES[str(call.failure().kind())](plain(call.failure().message()))
    return Answer(json.loads(str(call.answer().json())), notes, labels, call)


def _settings(command: str, options: Mapping[str, Any], labels: Labels,
              folder: Path) -> dict[str, Any]:
    known = SETTINGS[command]
    settings = {}
    for option, value in options.items():
        if option not in known:
            near = difflib.get_close_matches(option, known, 1)
            raise TypeError(f"{command}() has no option '{option}'."
                            + (f" Did you mean '{near[0]}'?" if near else ""))
        setting = known[option]

        def as_file(table: Any) -> str:
            file = folder / option
            while file.exists():
                file = file.with_name(file.name + "+")
            _frames.write(table, setting, labels, file)
            return str(file)

        # False leaves a setting out, unless it turns off what a run file turns on.
        switch = setting.kind == "switch" or setting.arity.endswith("or_true")
        if value is None or (value is False and not (switch and options.get("config"))):
            continue
        if option == "mandate" and isinstance(value, Mapping):
            value = SavedText(json.dumps(value))
        value = _on_disk(_frames.as_pandas(value), folder, option)
        settings[setting.key] = setting.plain(value, labels.text, as_file)
    return settings


def _on_disk(value: Any, folder: Union[str, Path], name: str) -> Any:
    if isinstance(value, SavedText):
        Path(folder, name).write_text(value, "utf-8")
        return Path(folder, name)
    return value


def _wait(call: Any) -> None:
    began, due = time.monotonic(), _FIRST_PAUSE
    try:
        while not call.hasEnded(_POLL_MILLISECONDS):
            if time.monotonic() - began >= due and str(call.state()):
                _LOG.info("... %s", call.state())
                due += min(2 * due, _LONGEST_PAUSE)
    except BaseException:
        call.cancel()
        raise
