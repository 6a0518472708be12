"""Read records as agencies publish them and as people save them.

A file passes through these steps, each in the module of that name::

    source      bytes, within the size limit
    delimited   text to rows of cells          (workbook and markup do this for their formats)
    block       the data rows, apart from titles, headers and footers
    axis        the time of each row           (dates reads one column of dates)
    calendars   tables with time across them, to one row a time
    stations    one group of rows a station
    columns     which columns hold measurements
    numbers     cells to values, limits and flags
    assemble    the Series, in time order and with its marks
"""

from hydrostat._reading._read import read_series, read_table

__all__ = ["read_series", "read_table"]
