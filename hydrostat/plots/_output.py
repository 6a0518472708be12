"""Turn a figure into a picture, and show it with its alt text."""

from base64 import b64encode
from html import escape
from io import BytesIO
from typing import Any

from matplotlib.figure import Figure


def png_bytes(figure: Figure) -> bytes:
    buffer = BytesIO()
    figure.savefig(buffer, format="png", dpi=100, metadata={"Software": None})
    return buffer.getvalue()


def display_picture(png: bytes, alt: str, live: dict[str, Any] | None = None) -> None:
    """Show a picture in a notebook. A front end that can run the `live` form shows that instead."""
    from IPython.core.getipython import get_ipython
    from IPython.display import display

    if get_ipython() is None:
        print(f"Run this in a Jupyter notebook to see it: {alt}")
        return
    data = {**(live or {}), "image/png": b64encode(png).decode(), "text/plain": alt}
    display(data, raw=True, metadata={"image/png": {"alt": alt}})
    # JupyterLab ignores that metadata. It hides this from the eye; other viewers show a caption.
    display({"text/html": f'<small class="sr-only">Figure: {escape(alt)}</small>'}, raw=True)


def show(alt: str) -> None:
    """Show and close the current figure, like ``plt.show()``, and save `alt` as its description."""
    import matplotlib.pyplot as plt
    from IPython.core.getipython import get_ipython

    if not plt.get_fignums():
        raise ValueError("There is no figure to show. Draw one first, in the same cell.")
    if not hasattr(get_ipython(), "kernel"):
        plt.show()
        return
    figure = plt.gcf()
    display_picture(png_bytes(figure), alt)
    plt.close(figure)
