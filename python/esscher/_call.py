"""Runs one command in Java, and passes on what it says."""

import difflib
import json
import logging
import os
import tempfile
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Mapping, Optional, Union

from . import _frames
from ._errors import EsscherError, EsscherWarning, InputError, NoSolutionError
from ._flags import FLAGS, in_keywords
from ._frames import Labels
from ._java import java_class

CALL = "org.esscher.cli.internal.command.Call"
_FAILURES = {2: InputError, 3: NoSolutionError}

# Python sees Ctrl-C only between calls to Java.
_POLL_MILLISECONDS = 50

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

    def write(self, output: str, path: Path) -> None:
        fail_on(self.call.write(output, str(path)))


def fail_on(refusal: Any) -> None:
    if refusal is not None:
        raise InputError(str(refusal))


def run(command: str, options: Mapping[str, Any], labels: Optional[Labels] = None,
        saved: Union[str, Path, None] = None) -> Answer:
    """Runs a command, perhaps on a saved file, or on the text of one."""
    labels = labels or Labels()
    with tempfile.TemporaryDirectory(prefix="esscher") as folder:
        words = _words(command, options, labels, Path(folder))
        if isinstance(saved, str):
            Path(folder, "model.json").write_text(saved, "utf-8")
            saved = Path(folder, "model.json")
        words += [] if saved is None else ["--", str(saved)]
        call = java_class(CALL)([command, "--json", *words])
        _wait(call)

    def plain(text: Any) -> str:
        return in_keywords(str(text).replace(folder + os.sep, ""))

    notes = tuple(plain(note) for note in call.notes())
    for note in notes:
        _LOG.info("Note: %s", note)
    for each in call.warnings():
        warnings.warn(EsscherWarning(str(each.code()), plain(each.message())), stacklevel=3)
    if call.failure() is not None:
        raise _FAILURES.get(int(call.status()), EsscherError)(plain(call.failure()))
    return Answer(json.loads(str(call.document())), notes, labels, call)


def _words(command: str, options: Mapping[str, Any], labels: Labels, folder: Path) -> list[str]:
    words: list[str] = []
    for option, value in options.items():
        if option not in FLAGS[command]:
            near = difflib.get_close_matches(option, FLAGS[command], 1)
            raise TypeError(f"{command}() has no option '{option}'."
                            + (f" Did you mean '{near[0]}'?" if near else ""))

        def as_file(table: Any) -> str:
            file = folder / option
            while file.exists():
                file = file.with_name(file.name + "+")
            _frames.write(table, option, labels, file)
            return str(file)

        if option == "mandate" and isinstance(value, Mapping):
            value = SavedText(json.dumps(value))
        if option == "returns" and value is True:
            words.append("--returns=")
            continue
        if isinstance(value, SavedText):
            (folder / option).write_text(value, "utf-8")
            value = folder / option
        words += FLAGS[command][option].words(value, labels, as_file)
    return words


def _wait(call: Any) -> None:
    try:
        while not call.hasEnded(_POLL_MILLISECONDS):
            for line in call.takeProgress():
                _LOG.info("%s", line)
    except BaseException:
        call.cancel()
        raise
