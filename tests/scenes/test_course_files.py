"""Linear systems as courses keep them: read right, read with a warning, or refused by name."""

import io
import json
import zipfile

import numpy as np
import pytest

from gbip_lab.editing.pastes import pasted_system
from gbip_lab.errors import SceneError
from gbip_lab.scenes.files import parse_pair, parse_system
from gbip_lab.service.routes import answer

SYSTEM = [[2, 1, "=", 4], [1, -3, "=", -5]]
ARRAYS = "A = [2 1; 1 -3];\nb = [4; -5];\n"
LISTS = "import scipy\nA = [[2, 1], [1, -3]]\nb = [4, -5]\n"
AT_MOST = [[2, 1, "<=", 4], [1, -3, "<=", -5]]
POSITIVE = [[-1, 0, "<=", 0], [0, -1, "<=", 0]]
MARKET = "%%MatrixMarket matrix "


def rows_of(system):
    signs = {"hyperplane": "=", "halfspace": "<="}
    return [[*s["normal"], signs[s["type"]], s["offset"]] for s in system.sets]


def read(text):
    system = parse_system(text.encode())
    return rows_of(system), " ".join(system.ambiguities)


def read_two(a, b):
    return parse_pair(("A.txt", a.encode()), ("b.txt", b.encode()))


@pytest.mark.parametrize(
    "text",
    [
        "2\n2 1 4\n1 -3 -5\n",
        "2 2 // rows and unknowns\n2 1 4\n1 -3 -5",
        "n = 2\n2 1 4\n1 -3 -5",
        "2,,\n2,1,4\n1,-3,-5",
        "2\n2\n2 1 4\n1 -3 -5",
        "2\n2 1\n1 -3\n4 -5",
        "2x2\n2 1\n1 -3\n2 1\n4\n-5",
        "Matrix A\n2 1\n1 -3\nVector b\n4\n-5",
        "2 1\n1 -3\nb = 4 -5",
        "x,y,rel,b,note\n2,1,=,4,first\n1,-3,=,-5,second\n",
        "x;y;b;comment\n2;1;4;12\n1;-3;-5;",
        "2x + y = 4\nx - 3y = -5\n",
        "Exercise 3\n2\n1) 2 x1 + 1 x2 = 4\n2) x₁ + 5 = 3*x_2  # second",
        "\\begin{cases}\n2x + y &= 4 \\\\\nx - 3y &= -5\n\\end{cases}",
        "{ 2x +\n y = 4\n{ x - 3y = -5",
        r"\begin{bmatrix} 2 & 1 & 4 \\ 1 & -3 & -5 \end{bmatrix}",
        '{"A": [[2, 1], [1, -3]], "b": [4, -5]}',
        ARRAYS + "[m, n] = size(A);\ntol = 1e-6; % it's small\nx = A\\b;\ndisp(x(1))",
        "%{\nA = [9 9; 9 9]\n%}\n" + ARRAYS,
        LISTS + 'x = np.linalg.solve(A, b)\nprint(f"{x[0]:.3f}", "%d" % x[1], {"a": 1})',
    ],
)
def test_spellings_of_one_system(text):
    assert read(text) == (SYSTEM, "")


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("2 3\n2 1 4\n1 -3 -5", "last of the 3 columns"),
        ("2 2\n2 1\n1 -3\n4 -5", "read as the size"),
        ("2\n2 1\n1 -3\n4 -5\n0 0", "Line 5, “0 0”, is left out"),
        ("2 1 4\n1 -3 -5\n\n0.001", "“0.001”, is left out"),
        ("2 1\n1 -3\n\n4 -5", "from line 4 on are read as the right-hand side"),
        ("2,1,4,\n1,-3,-5,", "last column is blank"),
        ("2,,1,4\n1,,-3,-5", "Column 2 is blank"),
        ("2,1,4,see page 3\n1,-3,-5,", "“see page 3”, are left out"),
        ("2 1 4 first row\n1 -3 -5 second", "are left out"),
        ("Date,May,2024\n2,1,4\n1,-3,-5", "“Date May 2024”, is left out"),
        ("# A x <= b\n2,1,4\n1,-3,-5", "as equations, though the file says “A x <= b”"),
        ("x,y,z\n2,1,4\n1,-3,-5", "whatever the header calls it"),
        ("name,x,y,b\nwood,?,?,?\niron,2,1,4\ntin,1,-3,-5", "Line 2, “wood ? ? ?”, is left out"),
        ("2p + q = 4\np - 3q = -5", "in the order p, q"),
        ("max 3x + y\n2x + y = 4\nx - 3y = -5", "objective"),
        ("M = [2 1; 1 -3]; v = [4 -5]", "“v” is read as the right-hand side"),
        (ARRAYS + "x = simplex(c, A, b)", "only arrays are read, as equations"),
        (ARRAYS + "x0 = [0 0];\nfor k = 1:2, x(k) = b(k); end", "“x0” is left out"),
        (
            MARKET + "coordinate real general\n2 3 6\n1 1 2\n1 2 1\n1 3 4\n2 1 1\n2 2 -3\n2 3 -5",
            "last column",
        ),
    ],
)
def test_what_was_assumed_is_said(text, warning):
    rows, said = read(text)
    assert rows == SYSTEM
    assert warning in said


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("4,1,0\n1,4,1\n0,1,4", "no b"),
        ("1 2 3\n4 5 6\n7 8 9", "no b"),
        ("[[4, 1, 0], [1, 4, 1], [0, 1, 4]]", "no b"),
        ("4 1 0\n1 4 1\n0 1 4\n5 6 5", "the first or the last row is b"),
        ("3 3 4\n1 1 2\n1 3 4\n2 2 5\n3 3 10", "sparse matrix"),
        ("2 2 1 4 1 -3 -5", "one equation in 6 unknowns"),
    ],
)
def test_a_table_that_may_be_something_else_says_so(text, warning):
    assert warning in read(text)[1]


@pytest.mark.parametrize("text", ["x,y,b\n4,1,0\n1,4,1\n0,1,4", "4 1 = 0\n1 4 = 1\n0 1 = 4"])
def test_a_square_that_marks_its_b_needs_no_warning(text):
    assert read("3\n" + text) == read(text)
    assert read(text) == ([[4, 1, "=", 0], [1, 4, "=", 1], [0, 1, "=", 4]], "")


@pytest.mark.parametrize(
    "script",
    [
        *(
            ARRAYS + s
            for s in (
                "A = A';",
                "A = [A b];",
                "b(2) = 0;",
                "if n, A(1, :) = 0; end",
                "[A, b] = f(A, b)",
            )
        ),
        *(
            LISTS + s
            for s in ("b *= 2", "A[0][1] += 1", "A.append(r)", "A, c = f()", "if n: b = -b")
        ),
        LISTS + "np.fill_diagonal(A, 0)",
    ],
)
def test_a_script_that_changes_its_arrays_is_not_read_in_silence(script):
    rows, said = read(script)
    assert rows == SYSTEM
    assert " changes " in said


@pytest.mark.parametrize(
    ("script", "rows"),
    [
        (ARRAYS + "f = [1 1];\nx = linprog(f, A, b);", AT_MOST),
        (ARRAYS + "[x, v] = quadprog(H, f, A, b)", AT_MOST),
        (ARRAYS + "x = linprog(f, -A, -b)", [[-2, -1, "<=", -4], [-1, 3, "<=", 5]]),
        (ARRAYS + "lb = zeros(2, 1);\nx = linprog(f, [], [], A, b, ...\n lb)", SYSTEM + POSITIVE),
        (
            ARRAYS + "c = 1; intlinprog(f, 1, A, b, [1 1], c, [], [Inf 3])",
            [*AT_MOST, [1, 1, "=", 1], [0, 1, "<=", 3]],
        ),
        (LISTS + "linprog(c, A, b)", AT_MOST + POSITIVE),
        (LISTS + "linprog(c, A_eq=A, b_eq=b, bounds=(None, None))", SYSTEM),
        (
            LISTS + "p = (-3, None)\nlinprog(c, b_ub=b,\n A_ub=A, bounds=[p, (-np.inf, 7)])",
            [*AT_MOST, [-1, 0, "<=", 3], [0, 1, "<=", 7]],
        ),
    ],
)
def test_a_solver_is_read_by_its_own_rules(script, rows):
    found, said = read(script)
    assert found == rows
    assert "not for the best one" in said


def test_bounds_that_are_computed_are_left_out_with_a_warning():
    rows, said = read(LISTS + "linprog(c, A, b, bounds=[(0, u) for u in top])")
    assert rows == AT_MOST
    assert "bounds" in said


def test_b_may_stand_below_a_tall_matrix():
    assert read("3\n2 1\n1 -3\n1 1\n4 -5 3") == ([*SYSTEM, [1, 1, "=", 3]], "")


def test_written_inequalities_need_not_be_linear():
    sets = parse_system(b"x^2 + y^2 <= 4\nz >= 1").scene().dump()["sets"]
    assert sets[0] == {"type": "levelset", "formula": "x^2 + y^2 <= 4"}
    assert sets[1] == {"type": "halfspace", "normal": [0, 0, -1], "offset": -1}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("3\n2 1 4\n1 -3 -5", "line 1: it gives the size 3"),
        ("3\n4 1 0\n1 4 1\n0 1 4", "no right-hand side"),
        ("4\n-5\n3", "only one column"),
        ("name,x,y,rel,b\nwood,about 2,1,<=,14\nlabour,1,-3,>=,5", "line 2: “about 2” is not a"),
        ("wood,2,1,many\nlabour,1,-3,5", "line 1: “many” is not a number"),
        ("name x y b\nwood two one 4\nlabour 1 -3 5", "line 2: “two” is not a number"),
        ("name,x,y,b\nwood,2,,\nlabour,1,-3,5", "line 2: it has 1 number"),
        ("labour,1,-3,5\nwood,some,1,14", "line 2: “some” is not a number"),
        ("2,1,4 kg\n1,-3,5 kg", "“4 kg” is not a number"),
        ("2,1,4\n1,3,1е3", "Cyrillic"),
        ("2x + y = 4\nx - 3y", "line 2: .* has no ="),
        ("2x + y = 4\nx^2 = y", "line 2.*only a linear equation"),
        ("2х + у = 4", "Cyrillic"),
        ("A = [2 1; 1 -3];\nx = [1; 2];\nb = A*x;", "line 3: “b = A\\*x” is not worked out"),
        ("A = [2 1; 1 -3];\nx0 = [1; 2];", "right-hand side is missing"),
        (ARRAYS + "A = [1 0; 0 1];", "line 3: two arrays have the same name"),
        (ARRAYS + "linprog(f, 2*A, b)", "linprog is given “2\\*A”"),
        (ARRAYS + "glpk(c, A, b)", "glpk"),
        ("from cvxopt import matrix\nA = matrix([[2, 1], [0, 3]])\nb = matrix([4, 5])", "cvxopt"),
        (MARKET + "coordinate real general\n2 2 1\n1 1 2", "Matrix Market .* no right-hand side"),
        (MARKET + "coordinate real general\n2 3 2\n1 1 2", "promises 2 entries, but has 1"),
        (MARKET + "coordinate real general\n2 3 1\n0 1 2", "counts from 1"),
        (MARKET + "coordinate complex general\n1 2 1\n1 1 2 0", "only a real Matrix Market"),
        (MARKET + "coordinate real general\n99999 99999 0", "too many rows"),
    ],
)
def test_a_refusal_names_its_cause(text, cause):
    with pytest.raises(SceneError, match=cause):
        read(text)


def zipped(name):
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        archive.writestr(name, "")
    return content.getvalue()


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (b"Maximize\r\n obj: x + y\r\nSubject To\r\n c1: x + y >= 2\r\nEnd\r\n", "LP file"),
        (b"/* plan */\nmax: 3x + 2y;\nc1: x + y <= 4;", "LP file"),
        (b"NAME P\nROWS\n N c\n L r\nCOLUMNS\n x c 1 r 2\nRHS\n R r 4\nENDATA", "MPS file"),
        (b"var x >= 0;\nmaximize z: x;", "AMPL"),
        (b"A <- matrix(c(2, 1, 1, -3), 2)", "R script"),
        (b"A <- cbind(c(2, 1), c(1, -3))", "R script"),
        (b"     [,1] [,2]\n[1,]    2    1\n[2,]    1   -3", "as R prints it"),
        (b"A =\n Columns 1 through 2\n 2 1\n 1 -3\n Column 3\n 4\n -5", "printed in parts"),
        (b"H-representation\nbegin\n1 3 integer\n4 -2 -1\nend", "cdd"),
        (b"double A[2][2] = {{2, 1}, {1, -3}};", "braces"),
        (b'{"cells": [], "nbformat": 4}', "notebook"),
        (zipped("xl/workbook.xml"), "xlsx"),
        (zipped("A.npy"), "npz"),
        (b"\x93NUMPY\x01\x00", "npy"),
        (b"MATLAB 5.0 MAT-file", "MATLAB file"),
        (b"%PDF-1.7\n1 0 obj", "PDF"),
        (b"\x89PNG\r\n", "image"),
        (b"\xff\xd8\xff\xe0", "image"),
        (b"abcd\0\1\2\3", "not text"),
        (b"Dear class,\nsee you on Monday.", "no row of numbers"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_format_that_is_not_read_is_named_with_what_opens(content, name):
    message = json.loads(answer("open", content))["error"]["message"]
    assert name in message
    assert "linear systems as CSV" in message


@pytest.mark.parametrize("layout", ["coordinate real", "coordinate pattern", "array real"])
@pytest.mark.parametrize("symmetry", ["general", "symmetric", "skew-symmetric"])
def test_matrix_market_gives_back_the_matrix(layout, symmetry):
    a = np.random.default_rng(0).normal(size=(4, 4)).round(3)
    a = np.ones((4, 4)) - np.eye(4, k=-2) if "pattern" in layout else a
    stored = (
        np.ones((4, 4), bool) if symmetry == "general" else np.tri(4, k=-("skew" in symmetry)) > 0
    )
    if symmetry != "general":
        a = a * stored + np.tril(a, -1).T * (-1 if "skew" in symmetry else 1)
    if "array" in layout:
        lines = ["4 4", *map(str, a.T[stored.T])]
    else:
        places = np.argwhere(stored & (a != 0))
        entries = [f"{i + 1} {j + 1} {'' if 'pattern' in layout else a[i, j]}" for i, j in places]
        lines = [f"4 4 {len(entries)}", *entries]
    text = "\n".join([f"{MARKET}{layout} {symmetry}", "% a comment", *lines])
    system = read_two(text, f"{MARKET}array integer general\n4 1\n1\n2\n3\n4")
    assert rows_of(system) == [[*row, "=", i] for i, row in enumerate(a.tolist(), 1)]
    assert not system.ambiguities


@pytest.mark.parametrize(
    ("a", "b"),
    [
        ("2 1\n1 -3", "4\n-5"),
        ("2,1\n1,-3", "4,-5\n"),
        ("2;1\n1;-3", "4,0\n-5,0"),
        ("2 2\n2 1\n1 -3", "2 1\n4\n-5"),
        ("2 2\n2 1\n1 -3", "2\n4\n-5"),
        ("2\n2 1\n1 -3", "2\n4 -5"),
        ("x,y\n2,1\n1,-3", "b\n4\n-5"),
        (",0,1\n0,2,1\n1,1,-3", ",0\n0,4\n1,-5"),
        ("A = [2 1; 1 -3];", "[ 4. -5.]"),
    ],
)
def test_two_files_open_in_either_order(a, b):
    assert rows_of(read_two(a, b)) == rows_of(read_two(b, a)) == SYSTEM


@pytest.mark.parametrize(
    ("b", "cause"),
    [
        ("4\n-5\n7", "A.txt has 2 rows, but b.txt has 3 entries"),
        ("4\nfive", "in b.txt, line 2: “five” is not a number"),
        ("about 4\n-5", "in b.txt, line 1: “about"),
        ("1 0\n0 1", "neither"),
        ("%PDF-1.7", "in b.txt, it is a PDF"),
        ('{"sets": [], "x0": [0]}', "only as A and b"),
    ],
)
def test_two_files_that_do_not_fit_are_refused(b, cause):
    with pytest.raises(SceneError, match=cause):
        read_two("2 1\n1 -3", b)


def test_a_blank_last_column_of_a_is_reported():
    assert "last column is blank" in read_two("2,1.5,\n1,-3,", "4\n-5").ambiguities[0]


def test_a_paste_is_read_like_a_file():
    assert rows_of(pasted_system(ARRAYS + "x = linprog(f, A, b)", 2)) == AT_MOST
    assert rows_of(pasted_system("2\n2 1 4\n1 -3 -5", 2)) == SYSTEM
    assert pasted_system("x + z = 1\ny - z = 2", 2).summary == "2 equations in 3 unknowns"
    assert pasted_system("y <= a x\ny >= b", 2) is None  # these letters are sliders
    with pytest.raises(SceneError, match="not worked out"):
        pasted_system("A = [2 1; 1 -3];\nx = [1; 2];\nb = A*x;", 2)
    with pytest.raises(SceneError, match="LP file"):
        pasted_system("Maximize\n obj: x + y\nSubject To\n c1: x + y >= 2\nEnd", 2)
