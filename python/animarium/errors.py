"""The one kind of error that users are meant to read."""

import errno
import os


class UserError(Exception):
    """Bad input or usage. The message names the file, the place, the cause and the remedy."""

    exit_code = 2


def explain(error: BaseException | None) -> str | None:
    """Return a message for a failure that users can mend; None for a defect of ours."""
    if isinstance(error, UserError):
        return str(error)
    if os.strerror(errno.ENOSPC) in str(error):
        name = getattr(error, "filename", None)
        return (
            f"The disk is full{f', at {name}' if name else ''}. Nothing stored is lost: "
            "free disk space, then run the command again."
        )
    if isinstance(error, OSError):
        place = f"{error.filename}: " if error.filename else ""
        return (
            f"{place}{error.strerror or error}. "
            "Check the path, its permissions and the free disk space, then try again."
        )
    if "Out of Memory Error" in str(error):
        return (
            "DuckDB ran out of memory. Nothing stored is lost: give it more, as with "
            "ANIMARIUM_MEMORY=3GB, then run the command again."
        )
    if any(fault in str(error) for fault in ("File too large", "IO Error")):
        return f"{str(error).strip()}. Check the free disk space, then try again."
    return None
