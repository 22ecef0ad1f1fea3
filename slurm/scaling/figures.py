"""Draws the plots, one column of a paper wide. The same data give the same bytes."""
import math
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import NullLocator, PercentFormatter, StrMethodFormatter

from .curves import Chart
from .measured import Measure, Series
from .messages import printable

WIDTH = 3.5  # inches
# Okabe and Ito's colours, with markers and dashes that also tell the lines apart in grey.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
MARKERS = "os^Dv<>P"
DASHES = ("-", "--", "-.", (0, (5, 1, 1, 1, 1, 1)))
PARTS = {"busy": "#0072b2", "idle": "#e69f00", "load, prepare and merge": "#cccccc"}
UNDATED = {"svg": {"Date": None, "Creator": None}, "pdf": {"CreationDate": None}, "png": {}}
STYLE = {
    "font.size": 8, "axes.titlesize": 9, "legend.fontsize": 7, "legend.frameon": False,
    "font.sans-serif": ["DejaVu Sans", "Helvetica", "Arial"], "axes.spines.top": False, "axes.spines.right": False,
    "axes.axisbelow": True, "grid.color": "#e6e6e6", "lines.linewidth": 1.1, "lines.markersize": 4,
    "svg.fonttype": "none", "svg.hashsalt": "adit", "pdf.fonttype": 42, "savefig.dpi": 200,
    "text.parse_math": False,  # a $ in a name is text
}


def new_figure(width: float, height: float) -> Any:
    # A user's matplotlibrc would change the bytes, and could hand names to TeX.
    matplotlib.rcdefaults()
    matplotlib.rcParams.update(STYLE)
    return Figure(figsize=(width, height))


def save(figure: Any, path: Path) -> None:
    figure.savefig(path, metadata=UNDATED[path.suffix[1:]], bbox_inches="tight", pad_inches=0.03)


def legend_below(figure: Any, handles: list[Any], labels: list[str], columns: int) -> None:
    """Below the axes, where it hides no point."""
    figure.tight_layout(pad=0.4, h_pad=1.2, w_pad=1.2)
    legend = figure.legend(handles, [printable(label).replace("_", "x", 1) for label in labels], ncol=columns,
                           loc="upper center", bbox_to_anchor=(0.55, 0), borderaxespad=0, handlelength=2.6)
    # Given directly, a label that starts with an underscore would be dropped.
    for text, label in zip(legend.get_texts(), labels):
        text.set_text(printable(label))


def draw_chart(chart: Chart, path: Path) -> None:
    figure = new_figure(WIDTH, 2.5)
    axes = figure.subplots()
    handles = []
    for curve in chart.curves:
        xs, ys, lows, highs = zip(*curve.points)
        colour = COLOURS[curve.series % len(COLOURS)]
        handles += axes.plot(xs, ys, color=colour, marker=MARKERS[curve.series % len(MARKERS)],
                             linestyle=DASHES[curve.variant % len(DASHES)],
                             markerfacecolor="white" if curve.variant else colour)
        if lows != highs:
            axes.vlines(xs, lows, highs, color=colour, linewidth=0.7)
    ticks = sorted({point[0] for curve in chart.curves for point in curve.points})
    ends = [ticks[0], ticks[-1]]
    handles += axes.plot(ends, [x / chart.ideal_from if chart.ideal_from else 1 for x in ends],
                         color="#777777", linestyle=":", zorder=1.9)
    wide = ticks[-1] >= 8 * ticks[0]
    ticks = ticks[::math.ceil(len(ticks) / 7)]
    if wide:
        axes.set_xscale("log", base=2)
        axes.xaxis.set_minor_locator(NullLocator())
        if chart.ideal_from:
            axes.set_yscale("log", base=2)
            axes.yaxis.set_major_formatter(StrMethodFormatter("{x:,g}"))
            axes.set_yticks([tick / chart.ideal_from for tick in ticks])
    axes.set_xticks(ticks, [f"{tick:,}" for tick in ticks])
    if not chart.ideal_from:
        axes.set_ylim(0, 1.06 * max(1, *(point[3] for curve in chart.curves for point in curve.points)))
        axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
    axes.set(title=chart.title, xlabel=chart.x_label, ylabel=chart.y_label)
    axes.grid()
    labels = [curve.label for curve in chart.curves] + ["ideal"]
    longest = max(map(len, labels))
    legend_below(figure, handles, labels, 3 if longest <= 12 else 2 if longest <= 22 else 1)
    save(figure, path)


def draw_point(axes: Any, place: int, measure: Measure, as_shares: bool) -> None:
    """A bar for each rank, side by side within the point's place."""
    run = measure.typical
    step = 0.8 / len(run.busy)
    edges = [place - 0.4 + rank * step for rank in range(len(run.busy) + 1)]
    unit = run.seconds["total"] if as_shares else 1
    busy = [seconds / unit for seconds in run.busy]
    mine, total = run.seconds["mine"] / unit, run.seconds["total"] / unit
    # Tallest first, each over the last: three shapes a point, however many ranks.
    for heights, colour in reversed(list(zip((busy, [mine], [total]), PARTS.values()))):
        axes.stairs(heights, edges if heights is busy else [edges[0], edges[-1]], fill=True, color=colour,
                    linewidth=0)
    if 1 < len(run.busy) <= 16:
        axes.vlines(edges[1:-1], 0, total, color="white", linewidth=min(0.8, 4 * step))


def draw_ranks(studies: list[Series], path: Path) -> None:
    columns = min(2, len(studies))
    rows = math.ceil(len(studies) / columns)
    figure = new_figure(WIDTH * columns, 2.1 * rows)
    for index, series in enumerate(studies):
        axes = figure.add_subplot(rows, columns, index + 1)
        totals = [measure.typical.seconds["total"] for measure in series.measures]
        # In seconds, the largest points of a wide study would be too low to read.
        as_shares = max(totals) > 8 * min(totals) > 0
        for place, measure in enumerate(series.measures):
            draw_point(axes, place, measure, as_shares)
        if as_shares:
            axes.yaxis.set_major_formatter(PercentFormatter(1, decimals=0))
        names = [f"{measure.layout.ranks}×{measure.layout.threads}" for measure in series.measures]
        axes.set_xticks(range(len(names)), names, rotation=90 if sum(map(len, names)) > 28 else 0)
        axes.set(title=printable(series.label), xlabel="Ranks × threads (one bar a rank)",
                 ylabel="Share of the run" if as_shares else "Seconds")
        axes.set_ylim(bottom=0)
        axes.grid(axis="y")
    legend_below(figure, [Patch(color=colour) for colour in PARTS.values()], list(PARTS), 3)
    save(figure, path)
