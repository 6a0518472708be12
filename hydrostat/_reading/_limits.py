"""The largest file that is read. A century of hourly data has 876,600 rows."""

MAX_BYTES = 250_000_000
MAX_ROWS = 5_000_000
MAX_CELLS = 60_000_000

_CURE = "keep only the station and the columns that you need."


def check_bytes(size: int, what: str = "The file") -> None:
    """Refuse a file by its size, before it is read."""
    if size > MAX_BYTES:
        raise ValueError(f"{what} is too large: the limit is {MAX_BYTES / 1e6:g} MB; {_CURE}")


def check_shape(rows: int, cells: int = 0) -> None:
    """Refuse a table by its shape, before it is laid out in memory."""
    if rows > MAX_ROWS or cells > MAX_CELLS:
        raise ValueError(
            f"The table is too large: the limit is {MAX_ROWS:,} rows and {MAX_CELLS:,} cells; "
            + _CURE
        )
