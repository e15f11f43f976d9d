"""A Python script that repeats a scene's run."""

from pprint import pformat

from ..scenes.scene import Scene

SCRIPT = '''"""Repeat a run of GBIP Lab. It needs the package gbip-lab."""

import gbip_lab

scene = {scene}

trace = gbip_lab.run(scene)
iterates = trace.iterates  # see also lambdas, weights, images, radii and errors

if __name__ == "__main__":
    for k, x in enumerate(iterates.tolist()):
        print(k, *x)
'''


def script_text(scene: Scene) -> str:
    """Users' text appears only inside string literals."""
    fields = {name: value for name, value in scene.dump().items() if name != "view"}
    literal = pformat(fields, width=90, sort_dicts=False).replace("\n", "\n" + " " * 8)
    return SCRIPT.format(scene=literal)
