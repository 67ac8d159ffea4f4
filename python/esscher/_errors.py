"""What can go wrong."""


class EsscherError(Exception):
    """Any failure. One of this very class is a bug in Esscher or in a plug-in."""


class InputError(EsscherError, ValueError):
    """The data or an option is wrong. The message gives the cause and the remedy."""


class NoSolutionError(EsscherError):
    """A calibration did not converge, or a question has no answer."""


class JavaError(EsscherError):
    """Java 17 or later could not be started, or was lost in a fork."""


class EsscherWarning(UserWarning):
    """A reason to doubt a result. Its code is stable, and the manual lists them all."""

    def __init__(self, code: str, message: str = "") -> None:
        super().__init__(code, message)
        self.code = code
        self.message = message

    def __str__(self) -> str:
        return f"[{self.code}] {self.message}"
