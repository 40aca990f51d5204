"""Draws a performance profile (Dolan and Moré 2002) as SVG."""

from __future__ import annotations

import math
from xml.sax.saxutils import escape

COLORS = ("#000000", "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#999999")
LEFT, TOP, WIDTH, HEIGHT = 60, 20, 440, 280


def draw(times: dict[str, list[float]], greatest_factor: int) -> str:
    """`times` has the seconds of each solver on each instance, infinite where it did not finish."""
    best = [min(column) for column in zip(*times.values())]

    def x(factor: float) -> float:
        return round(LEFT + WIDTH * math.log(factor, greatest_factor), 1)

    def y(share: float) -> float:
        return round(TOP + HEIGHT * (1 - share), 1)

    def text(left: float, top: float, anchor: str, words: str) -> str:
        return f'<text x="{left}" y="{top}" text-anchor="{anchor}">{escape(words)}</text>'

    parts = ['<rect width="100%" height="100%" fill="white"/>']
    for factor in (2**power for power in range(greatest_factor.bit_length())):
        parts += [f'<path d="M{x(factor)} {TOP}v{HEIGHT}" stroke="#ddd"/>', text(x(factor), y(0) + 18, "middle", str(factor))]
    for share in (0, 0.25, 0.5, 0.75, 1):
        parts += [f'<path d="M{LEFT} {y(share)}h{WIDTH}" stroke="#ddd"/>', text(LEFT - 8, y(share) + 4, "end", f"{share:.0%}")]
    parts.append(text(LEFT + WIDTH / 2, y(0) + 40, "middle", "Instances solved within this factor of the fastest time"))
    for index, (name, seconds) in enumerate(times.items()):
        factors = sorted(own / least for own, least in zip(seconds, best) if own < greatest_factor * least)
        steps = "".join(f"H{x(factor)}V{y((count + 1) / len(best))}" for count, factor in enumerate(factors))
        line = f"M{LEFT} {y(0)}{steps}H{LEFT + WIDTH}M{LEFT + WIDTH + 15} {TOP + 20 * index + 8}h20"
        parts.append(f'<path d="{line}" fill="none" stroke-width="2" stroke="{COLORS[index % len(COLORS)]}"/>')
        parts.append(text(LEFT + WIDTH + 42, TOP + 20 * index + 12, "start", name))
    head = '<svg xmlns="http://www.w3.org/2000/svg" width="680" height="355" font-family="sans-serif" font-size="13">'
    return "\n".join([head, *parts, "</svg>\n"])
