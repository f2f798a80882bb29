"""What the reports of the benchmark share."""

import statistics
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from models import Model


def median_time(action: Callable[[], object], most_runs: int = 21, seconds: float = 3) -> float:
    times: list[float] = []
    while len(times) < most_runs and sum(times) < seconds:
        start = time.perf_counter()
        action()
        times.append(time.perf_counter() - start)
    return 1000 * statistics.median(times)


@contextmanager
def written(model: Model) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        model.write(Path(folder))
        yield Path(folder)
