"""What the plots of speed-up and efficiency show, apart from how they are drawn."""
from dataclasses import dataclass

from .measured import Measure, Series
from .simulated import POLICIES, Simulation


@dataclass(frozen=True)
class Curve:
    label: str
    series: int  # chooses the colour and the marker
    variant: int  # chooses the dashes
    points: list[tuple[int, float, float, float]]  # x, y, and the range of y


@dataclass(frozen=True)
class Chart:
    title: str
    x_label: str
    y_label: str
    curves: list[Curve]
    ideal_from: int | None  # the workers at which speed-up is 1; none on a chart of efficiency


def lines(series: Series) -> dict[str, list[Measure]]:
    """One line for each number of threads, if ranks vary as well."""
    threads = sorted({measure.layout.threads for measure in series.measures})
    if len(threads) == 1 or len({measure.layout.ranks for measure in series.measures}) == 1:
        return {series.label: series.measures}
    return {f"{series.label}, {count} thread{'s' * (count > 1)} a rank":
            [measure for measure in series.measures if measure.layout.threads == count] for count in threads}


def measured_charts(studies: list[Series]) -> dict[str, Chart]:
    layouts = [measure.layout for series in studies for measure in series.measures]
    x_label = ("Threads" if all(layout.ranks == 1 for layout in layouts) else
               "Ranks" if all(layout.threads == 1 for layout in layouts) else "Workers (ranks × threads)")
    weak, base = studies[0].weak, studies[0].measures[0].layout.workers

    def curves(speedup: bool) -> list[Curve]:
        found = []
        for index, series in enumerate(studies):
            value = series.speedup if speedup else series.efficiency
            for variant, (label, measures) in enumerate(lines(series).items()):
                found.append(Curve(label, index, variant, [
                    (m.layout.workers, value(m, m.seconds), value(m, m.times[-1]), value(m, m.times[0]))
                    for m in measures]))
        return found

    title = "Weak scaling" if weak else "Strong scaling"
    speedup = ("Scaled speed-up" if weak else "Speed-up") + (f" over {base} workers" if base > 1 else "")
    return {"speedup": Chart(title, x_label, speedup, curves(True), base),
            "efficiency": Chart(title, x_label, "Efficiency, corrected for work" if weak else "Efficiency",
                                curves(False), None)}


def simulated_charts(simulations: list[Simulation]) -> dict[str, Chart]:
    def chart(figure: str, y_label: str, ideal_from: int | None) -> Chart:
        return Chart("Strong scaling, simulated", "Simulated ranks", y_label, [
            Curve(f"{simulation.label}, {policy} (simulated)", index, POLICIES.index(policy),
                  [(ranks, row[figure], row[figure], row[figure]) for ranks, row in points.items()])
            for index, simulation in enumerate(simulations) for policy, points in simulation.policies.items()],
            ideal_from)

    return {"simulated-speedup": chart("speedup", "Speed-up", 1),
            "simulated-efficiency": chart("efficiency", "Efficiency", None)}
