"""Find the relative links in a notebook or a Markdown page that lead nowhere."""

import re
from pathlib import Path
from urllib.parse import unquote, urlsplit

from markdown_it import MarkdownIt
from markdown_it.token import Token

from tools import notebooks

_FORMULA = re.compile(r"\$\$.+?\$\$|\$[^$\n`]+\$", re.DOTALL)
_HTML_TARGET = re.compile(r"""(?:href|src)=["']([^"']+)""")


def dead_links(page: Path) -> list[str]:
    """List the page's links to files, or to headings in them, that do not exist."""
    dead = []
    for link in _links(page):
        parts = urlsplit(link)
        if parts.scheme or parts.netloc:
            continue
        target = page.parent / unquote(parts.path) if parts.path else page
        has_headings = target.suffix in (".md", ".ipynb")
        if not target.exists() or (
            parts.fragment and has_headings and unquote(parts.fragment) not in _anchors(target)
        ):
            dead.append(link)
    return dead


def _tokens(page: Path) -> list[Token]:
    if page.suffix == ".ipynb":
        cells = notebooks.read(page).cells
        text = "\n\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    else:
        text = page.read_text(encoding="utf-8")
    return MarkdownIt().parse(_FORMULA.sub("formula", text))


def _links(page: Path) -> list[str]:
    links = []
    for block in _tokens(page):
        for token in [block, *(block.children or [])]:
            links += [str(token.attrs[name]) for name in ("href", "src") if name in token.attrs]
            if token.type in ("html_block", "html_inline"):
                links += _HTML_TARGET.findall(token.content)
    return links


def _anchors(page: Path) -> set[str]:
    """Name each heading as JupyterLab does in a notebook, and as GitHub does in a page."""
    tokens = _tokens(page)
    headings = [
        "".join(piece.content for piece in text.children or [])
        for opening, text in zip(tokens, tokens[1:], strict=False)
        if opening.type == "heading_open"
    ]
    if page.suffix == ".md":
        headings = [re.sub(r"[^\w\- ]", "", heading.lower()) for heading in headings]
    return {heading.replace(" ", "-") for heading in headings}
