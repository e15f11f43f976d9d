import subprocess

import pytest

from gbip_lab.bundle import modules as bundle

from ..javascript.test_units import NODE


@pytest.fixture
def join(tmp_path, monkeypatch):
    def bundled(**modules):
        paths = {f"{name}.mjs": tmp_path / f"{name}.mjs" for name in modules}
        for path, source in zip(paths.values(), modules.values(), strict=True):
            path.write_text(source)
        monkeypatch.setattr(bundle, "assets", lambda: paths)
        return bundle.bundled.__wrapped__("a.mjs")

    return bundled


def test_bundled_modules_keep_their_own_names_and_run_once(join):
    script = join(
        a='import {\n  next as step,\n} from "./b.mjs";\nimport * as c from "./c.mjs";\n'
        "const count = 100;\nconsole.log(step(), c.first, count);\n",
        b="let count = 0;\nexport function next() { return ++count; }\n",
        c='import { next } from "./b.mjs";\nexport const first = next();\n',
    )
    printed = subprocess.check_output([NODE, "--input-type=module"], input=script, text=True)
    assert printed.split() == ["2", "1", "100"]


@pytest.mark.parametrize(
    ("source", "cause"), [('import { x } from "./a.mjs";', "cycle"), ("export let x;", "form")]
)
def test_what_cannot_be_bundled_is_refused(join, source, cause):
    with pytest.raises(ImportError, match=cause):
        join(a=source)
