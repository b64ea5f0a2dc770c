"""The one kind of error that users are meant to read."""


class UserError(Exception):
    """Bad input or usage. The message names the file, the place, the cause and the remedy."""

    exit_code = 2


def explain(error: BaseException | None) -> str | None:
    """Return a message for a failure that users can mend; None for a defect of ours."""
    if isinstance(error, UserError):
        return str(error)
    if isinstance(error, OSError):
        place = f"{error.filename}: " if error.filename else ""
        return (
            f"{place}{error.strerror or error}. "
            "Check the path, its permissions and the free disk space, then try again."
        )
    if any(fault in str(error) for fault in ("No space left", "File too large", "IO Error")):
        return f"{str(error).strip()}. Check the free disk space, then try again."
    return None
