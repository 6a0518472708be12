"""A progress bar that appears only when a person has been kept waiting, and leaves no trace."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic
from typing import Any

from tqdm import tqdm

PATIENCE = 2.0  # seconds before the bar appears
REDRAW_EVERY = 0.25
LAYOUT = "Simulating {percentage:3.0f}% |{bar:25}| {remaining} left"


def _in_attended_notebook() -> bool:
    """Tools that run a notebook unattended, such as nbval and nbconvert, forbid it to ask."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    kernel = getattr(shell, "kernel", None)
    if not hasattr(kernel, "get_parent"):
        return False
    request = kernel.get_parent().get("content", {})  # type: ignore[union-attr]
    return bool(request.get("allow_stdin"))


class _NotebookBar:
    """One output that is rewritten in place and emptied at the end. A widget would be saved."""

    def __init__(self, total: int) -> None:
        self.total, self.done = total, 0
        self.started = monotonic()
        self.due = self.started + PATIENCE
        self.output: Any = None

    def update(self, work: int) -> None:
        self.done += work
        now = monotonic()
        if now < self.due:
            return
        self.due = now + REDRAW_EVERY
        text = tqdm.format_meter(self.done, self.total, now - self.started, bar_format=LAYOUT)
        if self.output is None:
            display = sys.modules["IPython.display"].display
            self.output = display({"text/plain": text}, raw=True, display_id=True)
        else:
            self.output.update({"text/plain": text}, raw=True)

    def close(self) -> None:
        if self.output is not None:
            self.output.update({}, raw=True)


@contextmanager
def progress(total: int) -> Iterator[Callable[[int], object]]:
    """Yield a function to call with each piece of work done. Logs and pipes get no bar."""
    if _in_attended_notebook():
        bar = _NotebookBar(total)
    elif sys.stdout is not None and sys.stdout.isatty():
        bar = tqdm(total=total, file=sys.stdout, delay=PATIENCE, leave=False, bar_format=LAYOUT)
    else:
        yield lambda work: None
        return
    try:
        yield bar.update
    finally:
        bar.close()
