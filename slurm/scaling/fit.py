"""Work as a power of the generator's scale."""
import math
from dataclasses import dataclass

from .messages import Refusal

# Below this, twice the work would take over 16 times the graph, and loading would be all that is measured.
LEAST_EXPONENT = 0.25


@dataclass(frozen=True)
class Fit:
    base_scale: float
    exponent: float

    def scale_for(self, workers: int) -> float:
        return float(f"{self.base_scale * workers ** (1 / self.exponent):.4g}")


def fit_work(work: dict[float, float], base_scale: float) -> Fit:
    """Least squares on logarithms, through the base point: its work is the one to be held."""
    slope = 0.0
    if min(work.values()) > 0:
        logs = [(math.log(scale / base_scale), math.log(seconds / work[base_scale])) for scale, seconds in work.items()]
        slope = sum(x * y for x, y in logs) / sum(x * x for x, _ in logs)
    if slope < LEAST_EXPONENT:
        measured = ", ".join(f"{seconds:.3g} s at {scale:g}" for scale, seconds in work.items())
        raise Refusal(f"the work hardly grows with the scale ({measured}); "
                      "try a larger --scale or lower thresholds, with another --out")
    return Fit(base_scale, slope)
