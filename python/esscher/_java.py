"""Starts Java in this process, once."""

import gc
import os
import re
import shlex
import threading
from pathlib import Path
from typing import Any

import jpype
import jpype.config

from ._errors import JavaError

_LEAST_VERSION = 17
_REMEDY = (f"Install Java {_LEAST_VERSION} or later, such as with 'apt install "
           "default-jre-headless' or 'conda install openjdk', or point JAVA_HOME at it.")
_JARS = sorted(str(jar) for jar in Path(__file__).with_name("lib").glob("*.jar"))
_STARTING = threading.Lock()
# Java refuses two collectors, and a file of options may name one.
_COLLECTOR = re.compile(r"-XX:(.Use\w+GC\b|Flags=|VMOptionsFile=)")
_forked = False


def _abandon_java() -> None:
    """A forked child has none of Java's threads, so whatever waited for one would hang."""
    global _forked
    if jpype.isJVMStarted() or _STARTING.locked():
        _forked = True
        jpype.config.onexit = False
        # JPype lets Python's collector start Java's.
        gc.callbacks[:] = [each for each in gc.callbacks
                           if getattr(each, "__module__", None) != "_jpype"]


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_abandon_java)


def refuse_fork() -> None:
    """Raises an error where a call to Java would hang."""
    if _forked:
        raise JavaError("This process is a fork of one that had started Java, which does not "
                        "survive a fork. Start processes with "
                        "multiprocessing.get_context('spawn').")


def working_folder() -> str:
    """Returns the folder to which paths are relative, since Java does not follow os.chdir."""
    try:
        return os.getcwd()
    except FileNotFoundError:
        return os.devnull  # The folder was deleted, so no relative path leads anywhere.


def java_class(name: str) -> Any:
    """Returns one of Esscher's classes."""
    refuse_fork()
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
    # Debian keeps JPype's own jar apart from it.
    debian = Path(jpype.__file__).parent.parent == Path("/usr/lib/python3/dist-packages")
    jars = _JARS + (["/usr/share/java/org.jpype.jar"] if debian else [])
    try:
        jpype.startJVM(library, *_options(), classpath=jars, convertStrings=False, interrupt=False)
    except (OSError, RuntimeError, SystemError) as failure:
        raise JavaError(f"Java did not start ({failure}). Check ESSCHER_OPTS. {_REMEDY}") from None
    if threading.current_thread() is not threading.main_thread():
        # At exit Java would wait for the thread that started it. JPype attaches it again as a
        # daemon.
        jpype.JClass("java.lang.Thread").detach()


def _options() -> list[str]:
    """Returns Java's options. The user's own choices win over ours."""
    chosen = " ".join(os.environ.get(name, "")
                      for name in ("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "ESSCHER_OPTS"))
    # With -Xrs, Java leaves Ctrl-C to Python. JPype is native code, of which Java 24 warns.
    options = ["-Xrs", "-Djava.awt.headless=true", "--enable-native-access=ALL-UNNAMED"]
    if not _COLLECTOR.search(chosen):
        options += ["-XX:+UseSerialGC", "-Xmn64m"]
    if not re.search("sun.misc.unsafe.memory.access", chosen):
        options.append("-Dsun.misc.unsafe.memory.access=allow")  # Parquet's codecs use it.
    return options + shlex.split(os.environ.get("ESSCHER_OPTS", ""))


def _require_recent(library: Path) -> None:
    """A process can start Java only once, so its version is read from its folder first."""
    for folder in list(library.resolve().parents)[:5]:
        if (folder / "release").is_file():
            found = re.search(r'JAVA_VERSION="(?:1\.)?(\d+)', (folder / "release").read_text())
            if found and int(found[1]) < _LEAST_VERSION:
                raise JavaError(f"The Java in {folder} is version {found[1]}. {_REMEDY}")
            return
