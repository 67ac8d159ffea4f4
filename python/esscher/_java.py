"""Starts Java in this process, once."""

import os
import re
import shlex
import threading
from pathlib import Path
from typing import Any

import jpype

from ._errors import JavaError

_LEAST_VERSION = 17
_REMEDY = (f"Install Java {_LEAST_VERSION} or later, such as with 'apt install "
           "default-jre-headless' or 'conda install openjdk', or point JAVA_HOME at it.")
_JARS = sorted(str(jar) for jar in Path(__file__).with_name("lib").glob("*.jar"))
_STARTING = threading.Lock()


def java_class(name: str) -> Any:
    """Returns one of Esscher's classes."""
    with _STARTING:
        if not jpype.isJVMStarted():
            _start()
        try:
            return jpype.JClass(name)
        except TypeError:
            # Another package has started Java, without our jars.
            for jar in _JARS:
                jpype.addClassPath(jar)
            return jpype.JClass(name)


def to_java(plain: Any) -> Any:
    """Returns texts and booleans in lists and dictionaries as Java's own."""
    if isinstance(plain, dict):
        members = java_class("java.util.LinkedHashMap")()
        for key, value in plain.items():
            members.put(key, to_java(value))
        return members
    if isinstance(plain, list):
        return java_class("java.util.ArrayList")([to_java(each) for each in plain])
    return java_class("java.lang.Boolean")(plain) if isinstance(plain, bool) else plain


def _start() -> None:
    try:
        library = jpype.getDefaultJVMPath()
    except (ValueError, OSError, RuntimeError):
        raise JavaError(f"Java was not found. {_REMEDY}") from None
    _require_recent(Path(library))
    # With -Xrs, Java leaves Ctrl-C to Python.
    options = ["-Xrs", "-XX:+UseSerialGC", "-Xmn64m", "-Djava.awt.headless=true",
               *shlex.split(os.environ.get("ESSCHER_OPTS", ""))]
    # Debian keeps JPype's own jar apart from it.
    debian = Path(jpype.__file__).parent.parent == Path("/usr/lib/python3/dist-packages")
    jars = _JARS + (["/usr/share/java/org.jpype.jar"] if debian else [])
    try:
        jpype.startJVM(library, *options, classpath=jars, convertStrings=False, interrupt=False)
    except (OSError, RuntimeError, SystemError) as failure:
        raise JavaError(f"Java did not start ({failure}). Check ESSCHER_OPTS. {_REMEDY}") from None


def _require_recent(library: Path) -> None:
    """A process can start Java only once, so its version is read from its folder first."""
    for folder in list(library.resolve().parents)[:5]:
        if (folder / "release").is_file():
            found = re.search(r'JAVA_VERSION="(?:1\.)?(\d+)', (folder / "release").read_text())
            if found and int(found[1]) < _LEAST_VERSION:
                raise JavaError(f"The Java in {folder} is version {found[1]}. {_REMEDY}")
            return
