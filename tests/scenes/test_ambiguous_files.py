"""Files that look like A x = b, but may mean something else."""

import numpy as np
import pytest

from gbip_lab.errors import SceneError

from .test_course_files import ARRAYS, AT_MOST, LISTS, SYSTEM, read

A = r"\begin{pmatrix} 2 & 1 \\ 1 & -3 \end{pmatrix}"
B = r"\begin{pmatrix} 4 \\ -5 \end{pmatrix}"
X = r"\begin{pmatrix} x \\ y \end{pmatrix}"


@pytest.mark.parametrize("operand", ["A.T", "np.transpose(A)", "-A", "2*A", "A[:2]", "A@A", "C"])
@pytest.mark.parametrize(
    "call", ["x = np.linalg.solve({}, b)", "print(gauss({}, b))", 'print(f"{{solve({}, b)}}")']
)
def test_python_that_solves_another_system_is_not_read_in_silence(operand, call):
    rows, said = read(LISTS + call.format(operand))
    assert rows == SYSTEM
    assert "In line 4" in said


@pytest.mark.parametrize(
    "code",
    [
        "A'\\b",
        "b\\A",
        "x = A\\b(2:-1:1)",
        "disp(-A\\b)",
        "x = [transpose(A) \\ b]",
        "x = linsolve(A, b, opts)",
        "x = solve(t(A), b)",
        "x = solve(b, A)",
        "x = A\\b; y = C\\d",
        "M = A; x = M\\b",
    ],
)
def test_any_use_that_is_not_known_to_be_harmless_is_reported(code):
    rows, said = read(ARRAYS + code)
    assert rows == SYSTEM
    assert "just as they are written" in said


@pytest.mark.parametrize(
    ("code", "quoted"),
    [
        (LISTS + "b *= 2\nx = np.linalg.solve(A.T, b)", "solve(A.T, b)"),
        (ARRAYS + "x = linprog(f, A, b)\ny = A'\\b", "y = A'"),
        (LISTS + "rules = [2*A@x <= b]", "2*A@x"),
        (ARRAYS + "x = jacobi(A, b)\ny = A'\\b", "y = A'\\b” is left out, with 1 other"),
    ],
)
def test_one_warning_does_not_hide_a_use(code, quoted):
    assert quoted in read(code)[1]


@pytest.mark.parametrize(
    "text",
    [
        ARRAYS + "A\nn = length(b);\ndisp(A \\ b)\nx = inv(A) * b;\nr = norm(A*x - b)",
        LISTS + 'print("A", A, b)\nn = A.shape[0]\nx = np.linalg.lstsq(A, b, rcond=None)[0]',
        "A1 = [2 1; 1 -3]; b1 = [4; -5]; x = A1\\b1",
        "b = 4 -5\n2 1\n1 -3",
        "Vector b\n4\n-5\nMatrix A\n2 1\n1 -3",
        "2\nb:\n4 -5\nA:\n2 1\n1 -3",
        "2\n2\n2 1\n1 -3\n\n4 -5",
        "2 2\n\n2 1 4\n1 -3 -5",
        ",Tables,Chairs,RHS\nWood,2,1,4\nLabour,1,-3,-5",
        "x,y,b\na,2,1,4\nb,1,-3,-5",
        "A =\n\n 1.0e+03 *\n\n 0.0020 0.0010\n 0.0010 -0.0030\n\nb =\n\n 4\n -5",
        "A =\n 2 1\n 1 -3\nb =\n 1.0e-02 *\n 400.0\n -500.0",
        "1.0e+01 *\n\n0.2 0.1 0.4\n0.1 -0.3 -0.5",
        f"{A}{X}={B}",
        f"Solve the system\n\\[\n{A} \\mathbf{{x}} = {B}.\n\\]",
        f"$A = {A}, \\quad b = {B}$",
        r"\left[\begin{array}{cc|c} \frac{4}{2} & 1 & 4 \\ 1 & -3 & -5 \\ \end{array}\right]",
    ],
)
def test_what_is_plain_needs_no_warning(text):
    assert read(text) == (SYSTEM, "")


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (",x1,x2,,RHS\nGoal,3,5,,0\nPlant,1,0,<=,4", "Line 2 has no relation"),
        ("1,0,>=,4\n3,5,,0\n1,1,,2", "Line 2 has no relation, like 1 other"),
        (",x,y,b\nProfit,3,5,0\nA,1,2,5", "Line 2 has no relation"),
        ("basis,x1,x2,rhs\ns1,1,2,4\nz,-3,-5,0", "Line 3 has no relation"),
        *(
            (f"Food,Protein,Fat,{word}\nA,1,2,5\nB,3,4,11", f"equations, with “{word}”")
            for word in ("Minimum", "Limit", "capacity", "at least", "RHS (max)", "Vorrat")
        ),
        ("Constraints, all <=\n1 2 5\n3 4 11", "the file says “<=”"),
        ("# inequalities\n1 2 5\n3 4 11", "the file says “inequalities”"),
        ("ax + by + c = 0\n1 2 -5\n3 4 -11", "despite “+ c = 0”"),
        (",Tables,Chairs,Used,,Limit\nWood,3,2,0,<=,30\nLabour,5,1,0,<=,11", "column “Used”"),
        (",Tables,Chairs,,,Limit\nWood,3,2,7,<=,30\nLabour,5,1,8,<=,11", "with no heading"),
        ("x,y,b1,b2\n1,2,5,6\n3,4,11,7", "column “b1”"),
        ("y,x,b\n1,2,5\n3,4,11", "in the order “y, x”"),
        ("y,x1,x2\n5,1,2\n11,3,4", "whatever the header calls it"),
        ("3\n2 4 10\n4 -1 0\n-1 4 -1\n0 -1 4", "If b is the first row"),
        ("1 2 5\n3 4 11\n\n2 1 4\n1 -3 7", "Line 4 stands apart"),
        ("x + y = 2\nx - y = 0\n\nx + y = 5\nx - y = 1", "Line 4 stands apart"),
        ("x + y = 2\nx - y = 0\nSolution: x = 1", "despite “Solution:”"),
        ("A = np.array([[1.5, 2], [3, 4]], dtype=int)\nb = np.array([5, 11])", "dtype"),
        ("2 1 4\n1 -3 -5\n" + "a note\n" * 5, "In all, 5 such lines"),
    ],
)
def test_a_doubt_is_named(text, warning):
    assert warning in read(text)[1]


@pytest.mark.parametrize("seed", range(20))
def test_b_may_stand_above_a(seed):
    random = np.random.default_rng(seed)
    m = 3 + seed % 3
    a, b = random.integers(1, 10, (m, m - seed % 2)).tolist(), random.integers(1, 10, m).tolist()
    matrix = "\n".join(" ".join(map(str, row)) for row in a)
    for size in "", f"{m}\n":
        for above in " ".join(map(str, b)) + "\n", "\n".join(map(str, b)):
            rows, said = read(f"{size}{above}\n{matrix}")
            assert rows == [[*row, "=", entry] for row, entry in zip(a, b, strict=True)]
            assert "numbers above line" in said


def test_latex_gives_its_relation():
    assert read(f"{A}{X} \\leq {B}") == (AT_MOST, "")


@pytest.mark.parametrize(
    "text",
    [
        f"{A}^T {X} = {B}",
        f"-{A}{X} = {B}",
        f"\\frac{{1}}{{2}}{A}{X} = {B}",
        f"{A}{X} + {B} = 0",
        A + r"\begin{pmatrix} y \\ x \end{pmatrix} = " + B,
        r"\begin{bmatrix} 2 & & 1 & 4 \\ 1 & -3 & & -5 \end{bmatrix}",
    ],
)
def test_other_latex_is_refused_with_what_is_read(text):
    with pytest.raises(SceneError, match="LaTeX's matrices"):
        read(text)
