"""Formulas as people type and paste them, under the plain text of the same set.

One spelling a line; ⏎ stands for a line break.
"""

import re

PLAIN = r"""
2*(x - 1) + abs(y) <= 2
    2\mleft(x-1\mright)+\mleft|y\mright|\le2
    2\left\lbrack x-1\right\rbrack+\operatorname{\mathrm{abs}}\left(y\right)\le2
    2\cdotp\lparen x-1\rparen+\textcolor{red}{|y|}\le2
    2〖(x-1)〗+|y|≤2#(3)
    \left\lbrace(x,y)\colon2x-2+|y|\le2\right\rbrace
exp(x) <= y
    \exponentialE^{x}\le y
    \exp\funcapply(x)\le y
x/2 + y <= 1
    x\cos60{}^\circ+y\le1
max(-x, -y, x - 1, y - 1) <= 0
    x\in\left\lbrack0,1\right\rbrack^2
    \displaylines{0\le x\le1\\ 0\le y\le1}
    \begin{matrix}0\le x\le1\\0\le y\le1\\\end{matrix}
x^2 + 4*y^2 <= 4
    np.linalg.norm(np.array([1,2])*x) <= 2
    np.linalg.norm(x*np.array([1,2])) <= 2
max(x - 1, 0*x) + y <= 1
    (x-1)^+ + y \le 1
    (x-1)^{+} + y \le 1
    np.maximum(x - 1, 0) + y <= 1
max(x, y) <= 1
    np.max(x, 0) <= 1
    np.amax(x, axis=0) <= 1
x^2 + y^2 <= 4
    ||x|| <= 2
    ‖x‖ ≤ 2
    ∥x∥₂ ≤ 2
    ||x||_2 <= 2
    ||x||^2 <= 4
    |x| <= 2, x in R^2
    sum(abs2, x) <= 4
    sum(x[i]**2 for i in range(2)) <= 4
    ‖x‖₂² ≤ 4
    \|x\|_2^2 \le 4
    \|x\|^2_2 \leqslant 4
    \lVert \mathbf{x} \rVert_{2} \leq 2
    \left\| x \right\| \le 2
    \left\Vert x\right\Vert ^{2}\leq 4
    |𝐱| ≤ 2
    norm(x) <= 2
    Norm[{x, y}] <= 2
    Norm[x] <= 2
    norm([x; y]) <= 2
    norm([x y]) <= 2
    norm([x,y],2) <= 2
    np.linalg.norm(x) <= 2
    np.linalg.norm([x, y], ord=2) <= 2
    cp.sum_squares(x) <= 4
    np.sum(x**2) <= 4
    sum(x.^2) <= 4
    x'*x <= 4
    x'x <= 4
    x^T x <= 4
    xᵀx ≤ 4
    x^{\top} x \le 4
    x^\mathsf{T}x \le 4
    x.T @ x <= 4
    x @ x <= 4
    x.dot(x) <= 4
    dot(x, x) <= 4
    <x, x> <= 4
    ⟨x, x⟩ ≤ 4
    \langle x, x \rangle \le 4
    x(1)^2 + x(2)^2 <= 4
    x[0]**2 + x[1]**2 <= 4
    x[1]^2 + x[2]^2 <= 4
    x[[1]]^2 + x[[2]]^2 <= 4
    x_1^2 + x_2^2 <= 4
    x^2_1 + x^2_2 <= 4
    {x}_{1}^{2}+{x}_{2}^{2}\le 4
    \sum_{i=1}^{2} x_i^2 \le 4
    \sum_i x_i^2 \le 4
    \sum_{i=1}^n x_i^2 \le 4
    x.^2 + y.^2 <= 4;
    x.^2 .+ y.^2 .<= 4
    @(x,y) x.^2 + y.^2 - 4
    f = @(x) x(1)^2 + x(2)^2 - 4;
    lambda x, y: x**2 + y**2 - 4
    f = lambda x: x[0]**2 + x[1]**2 - 4
    (x, y) -> x^2 + y^2 - 4
    f(x,y) = x^2 + y^2 - 4
    f(x, y) = x^2 + y^2 <= 4
    g_1(x) := x_1^2 + x_2^2 - 4 \le 0
    f[x_, y_] := x^2 + y^2 - 4
    f(u, v) = u^2 + v^2 - 4
    f\left(x,y\right)=x^{2}+y^{2}-4
    def f(x, y): return x**2 + y**2 - 4
    {(x,y) : x^2 + y^2 <= 4}
    {(x, y) ∈ ℝ² | x² + y² ≤ 4}
    C = {x ∈ R^2 : ||x|| ≤ 2}.
    Q_1 := \{ x \in \mathbb{R}^n \mid \|x\| \le 2 \},
    \left\{ (x,y) \in \mathbb{R}^{2} \;\middle|\; x^2+y^2 \le 4 \right\}
    D = \{z \in \mathbb{R}^2 : \|z\| \le 2\}
    Q1: x^2 + y^2 <= 4
    Q₁ ‖x‖ ≤ 2
    (a) x^2 + y^2 <= 4
    1. x^2 + y^2 <= 4
    s.t. x^2 + y^2 <= 4
    subject to x^2 + y^2 <= 4,
    x^2 + y^2 <= 4    (3.1)
    x^2 + y^2 \le 4. \tag{2}
    x^2 + y^2 \le 4, \qquad (12)
    x^2 + y^2 <= 4  # the disc
    x^2 + y^2 <= 4; % the disc
    \[ x^2 \,+\, y^2 \;\le\; 4 \]
    \( x^2 + y^2 \le 4 \)
    $$x^2 + y^2 \le 4$$
    \begin{equation} x^2 + y^2 \le 4 \label{eq:disc} \end{equation}
    {\displaystyle x^{2}+y^{2}\leq 4}
    x 2 + y 2 ≤ 4 {\displaystyle x^{2}+y^{2}\leq 4}
    𝑥² + 𝑦² ≤ 4
    ｘ^2 ＋ ｙ^2 ＜＝ ４
    x^2 + y^2 &lt;= 4
    x^2 + y^2 =< 4
    math.hypot(x, y) <= 2
    Math.pow(x, 2) + Math.pow(y, 2) <= 4
    Sqrt[x^2 + y^2] <= 2
    x^2 + y^2 \[LessEqual] 4
    B[0, 2]
    x ∈ B((0, 0), 2)
(x - 1)^2 + (y + 2)^2 <= 9
    ‖x − (1, −2)‖ ≤ 3
    ||x - (1,-2)|| <= 3
    ||x - [1, -2]||_2 <= 3
    norm(x - [1; -2]) <= 3
    norm(x - [1 -2]') <= 3
    norm(x - 1, y + 2) <= 3
    ||(x - 1, y + 2)|| <= 3
    ||(x, y) - (1, -2)|| <= 3
    np.linalg.norm(x - np.array([1, -2])) <= 3
    \left\|x - \begin{pmatrix} 1 \\ -2 \end{pmatrix}\right\| \le 3
    \|x - (1, -2)^T\| \le 3
abs(x) + abs(y) <= 2
    ||x||_1 <= 2
    ‖x‖₁ ≤ 2
    \|x\|_{\ell_1} \le 2
    np.linalg.norm(x, 1) <= 2
    Norm[{x, y}, 1] <= 2
    norm([x, y], 1) <= 2
    sum(abs(x)) <= 2
    sum(abs.(x)) <= 2
    np.abs(x).sum() <= 2
    \sum_i |x_i| \le 2
    Abs[x] + Abs[y] <= 2
    \lvert x \rvert + \lvert y \rvert \le 2
    \left|x\right|+\left|y\right|\le2
    ∣x∣ + ∣y∣ ≤ 2
max(abs(x), abs(y)) <= 2
    ||x||_inf <= 2
    ‖x‖∞ ≤ 2
    \|x\|_\infty \le 2
    \|x\|_{\infty} \le 2
    norm(x, inf) <= 2
    norm(x, Inf) <= 2
    norm(x, 'inf') <= 2
    np.linalg.norm(x, np.inf) <= 2
    Norm[{x, y}, Infinity] <= 2
    max(abs(x)) <= 2
    \max_i |x_i| \le 2
    \max_{1 \le i \le 2} |x_i| \le 2
    \max_{j=1,\dots,n} |x_j| \le 2
    \max_{i \in \{1,2\}} |x_i| \le 2
    \max\{|x|, |y|\} \le 2
    np.maximum(np.abs(x), np.abs(y)) <= 2
    [-2, 2] × [-2, 2]
    [−2, 2]²
    x \in [-2,2]^2
    -2 <= x <= 2, -2 <= y <= 2
    |x| <= 2 && |y| <= 2
    (abs(x) <= 2) & (abs(y) <= 2)
    x ∈ [-2, 2], y ∈ [-2, 2]
x + 2*y <= 3
    [1,2]*x <= 3
    [1 2]*x <= 3
    [1; 2]'*x <= 3
    (1, 2)·x ≤ 3
    (1,2)^T x \le 3
    <(1,2), x> <= 3
    ⟨(1, 2), x⟩ ≤ 3
    \langle x, (1,2) \rangle \le 3
    dot([1, 2], x) <= 3
    np.dot([1, 2], x) <= 3
    np.array([1, 2]) @ x <= 3
    {1, 2}.{x, y} <= 3
    \begin{bmatrix} 1 & 2 \end{bmatrix} x \le 3
    x1 + 2x2 <= 3
    x₁ + 2x₂ ⩽ 3
    x(1) + 2*x(2) <= 3
    3 ≥ x + 2⋅y
    x+2\cdot y\ \le\ 3
    x + 2 y &\le 3
2*x^2 + 2*x*y + 3*y^2 <= 5
    x' * [2 1; 1 3] * x <= 5
    x @ np.array([[2, 1], [1, 3]]) @ x <= 5
    x^T \begin{pmatrix} 2 & 1 \\ 1 & 3 \end{pmatrix} x \le 5
    2x² + 2xy + 3y² ≤ 5
    2 x^2 + 2 x y + 3 y^2 <= 5
max(-x, -y, x + y - 2) <= 0
    x >= 0⏎y >= 0⏎x + y <= 2
    x >= 0; y >= 0; x + y <= 2
    x >= 0 and y >= 0 and x + y <= 2
    x + y <= 2, x, y >= 0
    x, y ≥ 0, x + y ≤ 2
    x + y \le 2, \quad x \ge 0, \quad y \ge 0
    \begin{align} x &\ge 0 \\ y &\ge 0 \\ x + y &\le 2 \end{align}
    \begin{cases} x \ge 0, \\ y \ge 0, \\ x + y \le 2. \end{cases}
    x+y\le2\left\{x\ge0\right\}\left\{y\ge0\right\}
    [-1 0; 0 -1; 1 1]*x <= [0; 0; 2]
    1) x >= 0⏎2) y >= 0⏎3) x + y <= 2
    conv{(0, 0), (2, 0), (0, 2)}
    x + y <= 2⏎x, y >= 0
    x + y <= 2 and x, y >= 0
    0 <= x, y, x + y <= 2
    \begin{cases} x+y \le 2 \\ x, y \ge 0 \end{cases}
    \begin{align*} x_1 + x_2 &\leq 2 \\ x_1, x_2 &\geq 0 \end{align*}
    \begin{array}{rcrcl} x & + & y & \le & 2 \\ x &, & y & \ge & 0 \end{array}
    \begin{alignat}{2} x &+ y &&\le 2 \\ x &, y &&\ge 0 \end{alignat}
    \{x \in \mathbb{R}^2_+ \mid x_1 + x_2 \le 2\}
    {(x,y) ∈ [0,2]² : x + y ≤ 2}
    \sum_{i=1}^2 x_i \le 2, x_i \ge 0, i=1,2
    \mathbf{1}^T x \le 2, x \succeq 0
max(-x, -y) <= 0
    \mathbf{x} \ge 0
    x \succeq 0
    x \geq \mathbf{0}
    x ≥ 𝟎
    x .>= 0
    x_1 \ge 0 \qquad x_2 \ge 0
    np.all(x >= 0)
    x ∈ \mathbb{R}^2_+
    x \in \mathbb{R}_{\ge 0}^{n}
    x, y ∈ ℝ₊
    x ∈ R^2, x >= 0
    x_i \ge 0, \quad i = 1,2
    x_i \ge 0,\ i = 1,\dots,n
    x_i \geq 0 \quad \forall i
    x_j \ge 0 \text{ for all } j \in \{1,2\}
    xi ≥ 0 (1 ≤ i ≤ n)
max(abs(x), abs(y)) <= 1
    -1 <= x,y <= 1
    0 <= |x|, |y| <= 1
    x <= 2 \quad |x|, |y| <= 1
    1 \geq x_1, x_2 \geq -1
    x, y \in [-1, 1]
    maximum(abs, x) <= 1
    all(abs.(x) .<= 1)
max(1 - x, y) <= 0
    1 <= x, y <= 0
(x - 1)^2 + (y - 1)^2 <= 4
    |x - (1,1)| <= 2
    sum(abs2, x .- [1,1]) ≤ 4
    (x - 1)^2 + ...⏎ (y - 1)^2 <= 4
    {(x, y) ∈ B((1, 1), 2) : x ≤ 9}
y >= x^2
    x[-1] >= x[0]**2
    x[[-1]] >= x[[1]]^2
    x(end) >= x(1)^2
y >= asin(x/4)
    y >= sin^-1(x/4)
    y \ge \sin^{-1}(x/4)
x^2/4 <= y
    1/4 x^2 <= y
    y >= ¼x²
    y \ge \frac14 x^2
    y \geq \tfrac{1}{4}x^{2}
    y \ge {x^2 \over 4}
    y >= 0,25x^2
    y >= .25 x^2
    y >= 2.5e-1*x**2
    y >= 2.5×10⁻¹ x²
    y >= 2.5*^-1 x^2
0.8660254037844387*x + 0.5*y <= 1
    x cos(30°) + y sin(30°) <= 1
    x cos 30° + y sin 30° ≤ 1
    x\cos 30^\circ + y\sin 30^{\circ} \le 1
    x*cosd(30) + y*sind(30) <= 1
    Cos[30 Degree] x + Sin[30 Degree] y <= 1
    np.cos(np.pi/6)*x + np.sin(np.radians(30))*y <= 1
    x\cos\frac{\pi}{6} + y\sin\frac{\pi}{6} \le 1
sin(x)^2 <= y
    sin^2 x <= y
    sin^2(x) <= y
    sin²x ≤ y
    \sin^{2}\left(x\right)\le y
    Sin[x]^2 <= y
y <= ln(x)/ln(2)
    y \le \log_2 x
    y\le\log_{2}\left(x\right)
    y ≤ log₂(x)
    y <= log2(x)
    y <= math.log(x, 2)
    y <= Log[2, x]
y^3 <= x
    y <= x^(1/3)
    y <= cbrt(x)
    y \le \sqrt[3]{x}
    y ≤ ∛x
    y <= nthroot(x, 3)
    y <= CubeRoot[x]
    y \le x^{\frac{1}{3}}
y >= (x^2)^(1/3)
    y >= x^(2/3)
    y \ge \sqrt[3]{x^2}
exp(x) + exp(-x) <= y + 2
    e^x + e^-x <= y + 2
    \mathrm{e}^{x} + \mathrm e^{-x} \le y + 2
    E^x + E^(-x) <= y + 2
    eˣ + e⁻ˣ ≤ y + 2
    exp.(x) .+ exp.(-x) .<= y .+ 2
    2 \cosh x \le y + 2
x*ln(x) <= y
    x ln x <= y
    x \log x \le y
    x.*log(x) <= y
    x Log[x] <= y
x*x - x <= y
    x(x-1) <= y
abs(abs(x) - 1) <= y
    ||x|-1| <= y
abs(abs(x) - abs(y)) <= 1
    ||x| - |y|| <= 1
1.5*x + y <= 2
    1,5x + y <= 2
    1½x + y ≤ 2
    1{,}5x + y \le 2
x^2 + y^2 - 2*x - 2*y <= 2
    \sum_{i=1}^n x_i^2 - 2x_i \le 2
    ∑ xᵢ² − 2xᵢ ≤ 2
    \sum_i x_i^2 - 2\sum_i x_i \le 2
    \sum (x_i - 1)^2 \le 4
    \sum^{n}_{i=1} (x(i) - 1)^2 - 4 \le 0
    np.linalg.norm(x - np.ones(2)) <= 2
x*ln(x) - x + y*ln(y) - y <= -1
    \sum_i x_i \log x_i - x_i \le -1
    \sum x_i \log x_i - x_i \le -1
    x ln x+y ln y - x - y <= -1
exp(x) - x + exp(y) - y <= 3
    \sum_{i=1}^{n} e^{x_i} - x_i \le 3
abs(x) + x^2 + abs(y) + y^2 <= 2
    \sum_{i=1}^{2} |x_i| + x_i^2 \le 2
max(x^2 - x, y^2 - y) <= 2
    \max_i x_i^2 - x_i - 1 \le 1
x^2 + 2*y^2 <= 4
    \sum_{i=1}^{2} i\,x_i^2 \le 4
    sum((i + 1)*x[i]**2 for i in range(2)) <= 4
(x - 1)^2 + (y - 2)^2 <= 4
    \sum_{k=1}^{2} (x_k - k)^2 \le 4
(x + y)^2 <= 1
    \sum_i \sum_j x_i x_j \le 1
    sum(x_i)^2 <= 1
x + y <= 3
    \frac{1}{n}\sum_{i=1}^n x_i \le 1.5
    @constraint(model, budget, x[1] + x[2] <= 3)
    ImplicitRegion[x + y <= 3, {x, y}]
    x + y <= 2.(9)
max(x - 1, y - 2) <= 0
    x_i \le i
    [1,0;0,1]*x <= [1;2]
max(abs(x) - 1, abs(y) - 2) <= 0
    |x| \preceq (1, 2)
max(x - 3, y - x, -1 - y) <= 0
    3 >= x >= y >= -1
abs(x) + abs(y) <= 1
    norm1(x, y) <= 1
    x.norm(1) <= 1
x^2 + y^2 <= 1
    {x : |x| <= 1}
x*y >= 1
    {(s, t) : st >= 1}
y <= ln(2)/ln(x)
    y <= Log[x, 2]
    y <= math.log(2, x)
"""

# Each is read as the text above it, with a warning.
AMBIGUOUS = r"""
abs(x) <= 2
    np.abs(x) <= 2
x^2 - 1 <= 0
    f(x) = x^2 - 1
    g\left(x\right)=x^{2}-1
y <= ln(x + 5)
    y\le\log\left(x+5\right)
    y<\log(x+5)
y <= ln(x)
    y\le\log x
y >= x^23
    y \ge x^23
abs(x + 2*y) <= 2
    norm([1,2]*x) <= 2
2*x + y <= 1
    2\x + y <= 1
2 + y <= 1
    x : 2 + y ≤ 1
y >= x^2 - 1
    y ≥ x2 − 1
x^2 + y^2 <= 4
    x2 + y2 ≤ 4
    x21 + x22 ≤ 4
    x12 + x22 ≤ 4
(x - 1)^2 + y^2 <= 4
    (x − 1)2 + y2 ≤ 4
x^2 + 1 <= 4
    norm(x,1) <= 2
x <= 2.5
    x \le 2\frac{1}{2}
    x <= 2 1/2
0.8660254037844387*x <= 1
    x cos π/6 <= 1
x/2 <= y
    1/2x <= y
x + y <= 2
    x + y <= 2 (3)
x*sin(30) <= 1
    sin(30) x <= 1
y >= exp(1)*x
    y ≥ ex
y >= 2*exp(1) - x
    y ≥ 2e-x
x <= 2*10 - 19
    x ≤ 2 × 10−19
x + y <= 1
    e^T x \le 1
x^2 + 2 <= 4
    sum(x.^2, 2) <= 4
x <= 1
    x[1,0] <= 1
    x{1} <= 1
    x^{(1)} \le 1
x >= 0
    x >= 0 y >= 0
y >= exp(2)*x
    y >= e^2x
y <= 1
    x[1] <= 1
x^2 + y^2 - 2*x - 2*y + 1 <= 2
    \sum_i x_i^2 - 2x_i + 1 \le 2
    \sum_i x_i^2 + 0.5 - 2x_i \le 2
    2\sum_i x_i^2/2 - x_i \le 1
x <= 0.333
    x <= 0.333...
x <= 0.6
    x <= 0.1(6)
    x <= 0.2 [3]
x <= 5
    x <= 1·5
max(x - 1.2*y, 1.2*y - 3) <= 0
    x<=1,2y<=3
y >= ln(x - 1)^2
    y >= ln (x-1)^2
    y \ge \ln(x-1)^2
y >= ln(2*x)
    y >= log2x
    y >= ln 2(x)
y >= sin(2)*x
    y >= sin 2*x
y <= 2 - x^2
    y ≤ √4 − x²
y >= 4*x
    y >= 2^2x
y >= exp(-x)/2
    y >= e^-x/2
y >= x + 1/x - 1
    y >= x+1 / x-1
2*x*abs(y) <= 1
    |2|x|-y| <= 1
max(x, 5 + 0*x) <= y + 4
    max(x, 0,5) <= y + 4
x + y <= 3
    x₁ + x₂ ≤ 3 (budget)
    outside: x + y <= 3
x*y <= 1
    f(x; a) = a*x - 1
x*y >= x^2
    y(x) >= x^2
"""


def pairs(table):
    """(spelling, plain text) for each indented line."""
    groups = [group.split("\n    ") for group in re.split(r"\n(?! )", table.strip())]
    return [(text.replace("⏎", "\n"), plain) for plain, *texts in groups for text in texts]
