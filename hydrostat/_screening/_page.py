"""Lay out a screening as plain text or HTML, and save it."""

from __future__ import annotations

from base64 import b64encode
from pathlib import Path
from textwrap import fill
from typing import TYPE_CHECKING

from hydrostat._screening import _words

if TYPE_CHECKING:
    from hydrostat._screening._result import Screening

_SIGNATURE = b'<meta name="generator" content="hydrostat">'
_WIDTH = 88


def as_text(report: Screening) -> str:
    blocks = [_words.title(report), fill(report.sentence, _WIDTH)]
    blocks += [fill(f"Caution: {caution}", _WIDTH) for caution in report.cautions]
    for section in _words.sections(report):
        texts = [*section.paragraphs, *(f"- {point}" for point in section.points)]
        lines = [fill(text, _WIDTH, initial_indent="  ", subsequent_indent="  ") for text in texts]
        blocks.append("\n".join([section.title, *lines]))
    return "\n\n".join(blocks)


def as_html(report: Screening, *, whole_page: bool) -> str:
    from jinja2 import StrictUndefined, Template

    from hydrostat._screening._figures import picture  # loads Matplotlib

    def embedded(name: str) -> dict[str, str]:
        png, alt = picture(report, name)
        return {"data": b64encode(png).decode(), "alt": alt}

    source = Path(__file__).with_name("report.html.jinja").read_text(encoding="utf-8")
    template = Template(source, autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    return template.render(
        whole_page=whole_page,
        title=_words.title(report),
        report=report,
        sections=_words.sections(report),
        embedded=embedded,
    )


def holds_other_work(path: Path) -> bool:
    """Whether writing here would destroy anything but an earlier report."""
    if not path.is_file():
        return False
    with path.open("rb") as file:
        start = file.read(500)
    return bool(start) and _SIGNATURE not in start


def save(report: Screening, path: Path, overwrite: bool) -> Path:
    if not overwrite and holds_other_work(path):
        raise ValueError(
            f"{path} exists and is not a hydrostat report. Choose another name, or pass "
            "overwrite=True."
        )
    path.write_bytes(as_html(report, whole_page=True).encode("utf-8", "replace"))
    return path
