"""The one kind of error that users are meant to read."""


class UserError(Exception):
    """Bad input or usage. The message names the file, the place, the cause and the remedy."""

    exit_code = 2
