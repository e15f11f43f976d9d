"""Print pip constraints that hold each dependency at the lower bound in pyproject.toml."""

import re
import tomllib
from pathlib import Path


def pins():
    text = (Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8")
    for requirement in tomllib.loads(text)["project"]["dependencies"]:
        if not (bound := re.match(r"([\w.-]+)>=([\d.]+)", requirement)):
            raise SystemExit(f"pyproject.toml gives no lower bound in {requirement!r}")
        yield f"{bound[1]}=={bound[2]}"


if __name__ == "__main__":
    print(*pins(), sep="\n")
