"""A barcode and its diagram in matplotlib, with axes in the user's own units."""

from typing import Any

_SECONDS_A_DAY = 86_400


def plot_barcode(diagrams: list[Any], by: str, dated: bool, axes: Any) -> Any:
    """`diagrams` are those of `Barcode.diagrams`. The filtration runs to the right and upwards, whatever its order."""
    try:
        import numpy
        from matplotlib import dates, pyplot
    except ImportError as error:
        raise ImportError("plot() needs matplotlib: pip install matplotlib") from error

    if axes is None:
        axes = pyplot.subplots(1, 2, figsize=(10, 4.5), width_ratios=(5, 4), layout="constrained")[1]
    bars, points = axes
    every = numpy.concatenate(diagrams)
    finite = every[numpy.isfinite(every)]
    first, last = (finite.min(), finite.max()) if finite.size else (0, 1)
    margin = 0.04 * ((last - first) or abs(last) or 1)

    def place(values: Any) -> Any:
        values = numpy.minimum(values, last + 2 * margin)
        if dated:
            return values / _SECONDS_A_DAY + dates.date2num(numpy.datetime64("1970-01-01"))
        return -values if by == "strength" else values

    start, never = place(first - margin), place(numpy.inf)
    # Each degree gets a band of the same height, so that thousands of bars do not crowd out a few.
    for p, diagram in enumerate(diagrams):
        births, deaths = place(diagram).T
        count, colour = len(diagram), f"C{p}"
        rows = p + 0.05 + 0.9 * (numpy.arange(count) + 0.5) / max(count, 1)
        width = min(4, max(0.3, 170 / len(diagrams) / max(count, 1)))
        bars.hlines(rows, births, deaths, colors=colour, linewidth=width)
        endless = numpy.isinf(diagram[:, 1])
        bars.plot(deaths[endless], rows[endless], ">", color=colour, markersize=3 + width, clip_on=False)
        label = f"$H_{{{p}}}$: {count:,} bar{'' if count == 1 else 's'}"
        points.scatter(births, deaths, s=20 if count < 200 else 5, color=colour, alpha=0.7, label=label)
    bars.set_yticks([p + 0.5 for p in range(len(diagrams))], [f"$H_{{{p}}}$" for p in range(len(diagrams))])
    bars.tick_params(axis="y", length=0)
    bars.set(xlim=(start, never), ylim=(len(diagrams), 0), xlabel="date" if dated else by)

    limits = (start, never + (never - start) / 25)
    points.plot(limits, limits, color="0.6", linewidth=0.8, zorder=0)
    points.axhline(never, color="0.6", linewidth=0.8, linestyle="--", zorder=0)
    points.annotate(
        "never", (0.9, never), xycoords=points.get_yaxis_transform(), color="0.4", ha="right", va="bottom"
    )
    points.set(xlim=limits, ylim=limits, xlabel="birth", ylabel="death")
    points.legend(loc="lower right")
    for axis in (bars.xaxis, points.xaxis, points.yaxis) if dated else ():
        axis.set_major_locator(locator := dates.AutoDateLocator(maxticks=7))
        axis.set_major_formatter(dates.ConciseDateFormatter(locator))
    return bars.figure
