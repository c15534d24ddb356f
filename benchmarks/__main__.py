"""Runs the benchmarks that are named, or all: `python -m benchmarks [NAME...]`."""

import os
import pkgutil
import platform
import subprocess
import sys
from pathlib import Path

names = [
    module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)]) if module.name[0] != "_"
]
print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
for name in sys.argv[1:] or names:
    print(f"\n== {name}", flush=True)
    # A process each, so that none profits from another's imports and caches.
    subprocess.run([sys.executable, "-m", f"benchmarks.{name}"], check=True)
