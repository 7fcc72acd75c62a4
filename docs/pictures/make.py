#!/usr/bin/env python3
"""Makes explorer.webp and report.webp from the simulated demo.

    cargo build --release && docs/pictures/make.py [BINARY]

Needs tmux, chromium, pdftoppm, and the fonts DejaVu Sans Mono and Noto Sans CJK JP.
"""

import html
import os
import re
import subprocess
import sys
import tempfile
import time
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

HERE = Path(__file__).resolve().parent
COLUMNS, ROWS = 120, 36
CELL_WIDTH, CELL_HEIGHT, MARGIN = 9, 18, 14
KEYS = ["n"]
INK, PAPER = "#d8dde3", "#14181d"
# The report's summary, its grid, and its first place.
PAGES = [1, 2, 5]
PAGE_WIDTH, PAGE_HEIGHT, GAP = 595, 842, 14

# The block elements that fill a rectangle of their cell: left, top, width and height in eighths.
BLOCKS = {chr(0x2580 + n): (0, 8 - n, 8, n) for n in range(1, 9)} | {"▀": (0, 0, 8, 4)}


@dataclass(frozen=True)
class Style:
    ink: str = INK
    paper: str = PAPER
    bold: bool = False
    reverse: bool = False


def colour(index: int) -> str:
    """One of xterm's colours from 16 to 255, which are all that the explorer uses."""
    levels = [0, 95, 135, 175, 215, 255]
    cube = [levels[(index - 16) // step % 6] for step in (36, 6, 1)]
    return "#" + bytes([8 + 10 * (index - 232)] * 3 if index >= 232 else cube).hex()


def restyle(style: Style, parameters: str) -> Style:
    codes = iter(int(code or 0) for code in parameters.split(";"))
    for code in codes:
        match code:
            case 0:
                style = Style()
            case 1 | 22:
                style = replace(style, bold=code == 1)
            case 7 | 27:
                style = replace(style, reverse=code == 7)
            case 38 | 39:
                style = replace(style, ink=indexed(codes) if code == 38 else INK)
            case 48 | 49:
                style = replace(style, paper=indexed(codes) if code == 48 else PAPER)
    return style


def indexed(codes: Iterator[int]) -> str:
    """The colour of the `5;n` that follows 38 or 48."""
    next(codes)
    return colour(next(codes))


def cell(char: str, x: int, y: int, width: int, style: Style) -> Iterator[str]:
    """Blocks and Braille are drawn as shapes, as terminals do, so that they join up."""
    ink, paper = (style.paper, style.ink) if style.reverse else (style.ink, style.paper)
    if paper != PAPER:
        yield f'<rect x="{x}" y="{y}" width="{width}" height="{CELL_HEIGHT}" fill="{paper}"/>'
    if char in BLOCKS:
        sides = zip(BLOCKS[char], [width, CELL_HEIGHT] * 2)
        left, top, wide, high = (eighths * side / 8 for eighths, side in sides)
        yield f'<rect x="{x + left}" y="{y + top}" width="{wide}" height="{high}" fill="{ink}"/>'
    elif "\u2800" <= char <= "\u28ff":
        dots = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]
        for bit, (column, row) in enumerate(dots):
            if ord(char) >> bit & 1:
                cx, cy = x + (column + 0.5) * width / 2, y + (row + 0.5) * CELL_HEIGHT / 4
                yield f'<circle cx="{cx}" cy="{cy}" r="1.3" fill="{ink}"/>'
    elif char != " ":
        look = f'fill="{ink}" font-weight="{700 if style.bold else 400}"'
        yield f'<text x="{x + width / 2}" y="{y + 14}" {look}>{html.escape(char)}</text>'


def grid(screen: str) -> Iterator[str]:
    style, x, y = Style(), MARGIN, MARGIN
    for parameters, char in re.findall(r"\x1b\[([\d;]*)m|(.)", screen, re.DOTALL):
        if not char:
            style = restyle(style, parameters)
        elif char == "\n":
            x, y = MARGIN, y + CELL_HEIGHT
        else:
            width = CELL_WIDTH * (2 if unicodedata.east_asian_width(char) in "WF" else 1)
            yield from cell(char, x, y, width, style)
            x += width


def capture(binary: Path, scratch: Path) -> str:
    def tmux(*arguments: str) -> str:
        command = ["tmux", "-u", "-f", "/dev/null", "-S", str(scratch / "tmux"), *arguments]
        return subprocess.check_output(command, encoding="utf-8")

    def settled() -> str:
        last = ""
        for _ in range(30):
            time.sleep(1)
            screen = tmux("capture-pane", "-p", "-e", "-N")
            if screen == last and screen.strip():
                return screen
            last = screen
        sys.exit("the explorer did not come to rest")

    settings = ["TERM=xterm-256color", "LC_ALL=C.UTF-8", "NO_COLOR=", f"XDG_STATE_HOME={scratch}"]
    tmux("new-session", "-d", "-x", str(COLUMNS), "-y", str(ROWS), "env", *settings, str(binary))
    try:
        settled()
        tmux("send-keys", *KEYS)
        return settled()
    finally:
        tmux("kill-server")


def chromium(scratch: Path, *arguments: str) -> None:
    flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]
    flags += ["--disable-background-networking", "--disable-component-update", "--hide-scrollbars"]
    flags += [f"--user-data-dir={scratch / 'profile'}"]
    flags += ["--no-sandbox"] if os.geteuid() == 0 else []
    command = [os.environ.get("CHROMIUM", "chromium"), *flags, *arguments]
    subprocess.run(command, check=True, capture_output=True)


def photograph(name: str, body: str, size: tuple[int, int], scale: float, scratch: Path) -> None:
    page = scratch / f"{name}-picture.html"
    page.write_text(f'<!DOCTYPE html><meta charset="utf-8">{body}', encoding="utf-8")
    window = [f"--window-size={size[0]},{size[1]}", f"--force-device-scale-factor={scale}"]
    chromium(scratch, *window, "--disable-lcd-text", f"--screenshot={HERE / name}.webp", str(page))


def explorer(binary: Path, scratch: Path) -> None:
    size = (COLUMNS * CELL_WIDTH + 2 * MARGIN, ROWS * CELL_HEIGHT + 2 * MARGIN)
    style = f"""body {{ margin: 0; background: {PAPER} }} rect {{ shape-rendering: crispEdges }}
        text {{ font-family: "DejaVu Sans Mono", "Noto Sans CJK JP"; font-size: 15.3px;
        text-anchor: middle }}"""
    cells = "".join(grid(capture(binary, scratch)))
    body = f'<style>{style}</style><svg width="{size[0]}" height="{size[1]}">{cells}</svg>'
    photograph("explorer", body, size, 4 / 3, scratch)


def report(binary: Path, scratch: Path) -> None:
    page, pdf = scratch / "report.html", scratch / "report.pdf"
    subprocess.run([binary, "report", "--lang", "en", "-o", page], check=True)
    chromium(scratch, "--no-pdf-header-footer", f"--print-to-pdf={pdf}", str(page))
    for number in map(str, PAGES):
        options = ["-png", "-singlefile", "-r", "216", "-f", number, "-l", number]
        subprocess.run(["pdftoppm", *options, pdf, scratch / number], check=True)
    style = f"""body {{ display: flex; gap: {GAP}px; margin: {GAP}px; background: #cfd5dc }}
        img {{ width: {PAGE_WIDTH}px; height: {PAGE_HEIGHT}px }}"""
    body = f"<style>{style}</style>" + "".join(f'<img src="{number}.png">' for number in PAGES)
    size = (len(PAGES) * (PAGE_WIDTH + GAP) + GAP, PAGE_HEIGHT + 2 * GAP)
    photograph("report", body, size, 1, scratch)


def main() -> None:
    binary = Path(sys.argv[1]) if len(sys.argv) > 1 else HERE / "../../target/release/ebsmr"
    with tempfile.TemporaryDirectory() as scratch:
        explorer(binary.resolve(), Path(scratch))
        report(binary.resolve(), Path(scratch))


if __name__ == "__main__":
    main()
