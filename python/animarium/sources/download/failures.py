"""The ways in which a download fails, by what should happen next."""

from animarium.errors import UserError


class Refused(UserError):
    """The publisher told us to stop. Asking again may prolong a ban."""


class Unreachable(UserError):
    """No connection could be made, or the service fails on everything."""


class DownloadFailed(UserError):
    """One download failed; others may succeed."""


class Transient(DownloadFailed):
    """A fault that another attempt may not meet: overload, a time-out, a cut-off reply."""


class NotFound(DownloadFailed):
    """The publisher has nothing at this address; for a table, no row for these comuni."""


class Rejected(DownloadFailed):
    """The request has a bad code or asks too much; a smaller one may be served."""
