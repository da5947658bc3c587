"""Makes sure that a wheel has the engine, and in a checkout that it is today's. The rest is in pyproject.toml."""

import shutil
import subprocess
from pathlib import Path

from setuptools import setup

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
ENGINE = HERE / "src" / "heterocheb" / "engine.mjs"

if (ROOT / "src" / "cli" / "engine").is_dir() and (node := shutil.which("node")):
    subprocess.run([node, "scripts/prepare.js", "build"], cwd=ROOT, check=True)
if not ENGINE.exists():
    raise SystemExit("The engine is not built. Install Node 20.19 or later with npm, and run `npm run build` first.")

setup()
