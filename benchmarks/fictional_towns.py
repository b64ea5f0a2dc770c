"""CPU time and disk that the generator takes to write the fictional towns' source files."""

import tempfile
import time
from pathlib import Path

import animarium.demo.formats  # noqa: F401  (its imports are not part of the time)
from animarium import demo

if __name__ == "__main__":
    cases = {
        "the two embedded towns": (list(demo.EMBEDDED.values()), True),
        "a city of 2.7 million": ([demo.city()], False),
        "a region of 330 comuni": (demo.region(), False),
    }
    for label, (towns, other_years) in cases.items():
        with tempfile.TemporaryDirectory() as folder:
            start = time.process_time()
            paths = demo.write_towns(towns, Path(folder), other_years=other_years)
            megabytes = sum(path.stat().st_size for path in paths) / 1e6
            print(f"{label}: {time.process_time() - start:.1f} s, {megabytes:.0f} MB")
