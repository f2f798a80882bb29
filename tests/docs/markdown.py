"""Reads as much of Markdown as the manual uses: fenced blocks, headings and inline links."""

import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
FENCED = re.compile(r"^( *)(`{3,})([^`\n]*)\n(.*?)^\1\2$", re.MULTILINE | re.DOTALL)
CODE_SPAN = re.compile(r"(`+)(?!`).+?(?<!`)\1(?!`)")
LINK = re.compile(r"\]\(([^)\s]+)(?: \"[^\"]*\")?\)")


@dataclass
class Block:
    line: int
    words: list[str]  # Those after the opening fence.
    text: str


def blocks(page: str) -> list[Block]:
    return [
        Block(page.count("\n", 0, found.start()) + 1, found[3].split(), found[4])
        for found in FENCED.finditer(page)
    ]


def links(page: str) -> list[str]:
    return LINK.findall(CODE_SPAN.sub("", FENCED.sub("", page)))


def anchors(page: str) -> set[str]:
    """The names that GitHub gives to the headings."""
    headings = re.findall(r"^#+ +(.*?) *$", FENCED.sub("", page), re.MULTILINE)
    names = Counter(re.sub(r"[^\w -]", "", LINK.sub("", each).lower()).replace(" ", "-") for each in headings)
    return {
        f"{name}-{number}" if number else name for name, count in names.items() for number in range(count)
    }
