"""Convex functions of x, y and z as books and people write them, and near misses that are not."""

R = "sqrt(x^2 + y^2)"


def listed(text):
    return [formula.strip() for line in text.strip().splitlines() for formula in line.split(";")]


EVERYWHERE = listed(f"""
    x*x*x*x + y^2; x*x^3 + y*y; x^2*x^2 + y^6; (x - y)*(x - y)*(x - y)*(x - y); |x|^3 + |y|^1.5
    x^2*|x|; |x|*sqrt(|x|); |x^3|; |x|^pi; |x|^(4/3) + y^2; max(x, 0)^3; max(x^3, 0)
    x^4 + x^2*y^2 + y^4; x^4 + 2*x^2*y^2 + y^4; x^4 + y^4 + x^2 + x*y + y^2; x^4 + x^3 + x^2
    x^4 - 4*x^3 + 6*x^2 - 4*x + 1; x^6 - x^4 + x^2; (x^2 + 1)*(x^2 + 2); (x^2 + y^2)^2 - x
    x^4 + y^4 + z^4 + x^2*y^2 + y^2*z^2 + x^2*z^2; (x^2 + y^2)*(x^2 + y^2 + 1)
    x^2 + sqrt(2)*x*y + y^2; (x*cos(0.5) + y*sin(0.5))^2 + 4*(y*cos(0.5) - x*sin(0.5))^2
    min(|x|, 1)*(|x| - min(|x|, 1)/2); min(|x|, 1)^2/2 + max(|x| - 1, 0)
    x^2/2 - max(|x| - 1, 0)^2/2; min(x^2, 1) + 2*max(|x| - 1, 0); min(x^2, max(2*|x| - 1, 1))
    max(|x|, 1) + min(|x|, 1)^2/2 - 1; max(min(x, 1), -1)*(x - max(min(x, 1), -1)/2)
    x^2 - (|x| - 0.3 + abs(|x| - 0.3))^2/4; max(|x|, 1)^2/2 + min(|x|, 1)
    min(|x|, 1)^2/2 + max(|x| - 1, 0) + min(|y|, 2)^2/2 + 2*max(|y| - 2, 0)
    min(|x - 2*y|, 1)^2/2 + max(|x - 2*y| - 1, 0) + y^2
    min({R}, 1)^2/2 + max({R} - 1, 0); min(x^2 + y^2, 1) + 2*max({R} - 1, 0)
    sqrt(1 + x^2) - 1; 4*(sqrt(1 + (x/2)^2) - 1); |x| - ln(1 + |x|); x^2/(1 + |x|)
    ln(cosh(x)); ln(cosh(x)) + ln(cosh(x + y)); ln((exp(x) + exp(-x))/2); ln(cosh({R}))
    ln(cosh(x) + cosh(y)); x*atan(x) - ln(1 + x^2)/2; x*sinh(x); sinh(|x|); sinh(x)^2
    ln(exp(x) + exp(y) + exp(z)); ln(e^x + e^(2*y) + 1); ln(2^x + 3^y)/ln(2); 2^x + 0.5^y
    ln(exp(10*x) + exp(10*y))/10; ln(exp(x^2) + exp(|y|)); ln(1 + exp(x)); ln(1 + exp(-x)) + x
    -ln(exp(x)/(1 + exp(x))); -ln(1/(1 + exp(-x))); max(x, 0) + ln(1 + exp(-|x|))
    -ln(exp(x)/(exp(x) + exp(y))); ln(1 + exp(x))^2; exp(x)*exp(y); exp(x)/exp(y); exp(x^2 + y^2)
    exp(exp(x)); (exp(x) - x)^2; exp(|x|) - |x|; cosh(x)*cosh(y); x^2*exp(x^2); (1 + x^2)*exp(x^2)
    {R}; (|x|^3 + |y|^3)^(1/3); (x^4 + y^4)^0.25; (|x|^1.5 + |y|^1.5)^(2/3); max(|x|, |y|)
    sqrt(x*x*x*x + y*y*y*y); sqrt(x^2 + x*y + y^2); sqrt(1 + x^2 + y^2); sqrt(x^2 - 2*x + 2 + y^2)
    sqrt(pi + x^2 + y^2); sqrt(x^2) + sqrt(y^2); (|x| + |y|)^2; {R}^3; {R} - z; sqrt(1 + x^4)
    sqrt((x - 1)^2 + y^2) + sqrt((x + 1)^2 + y^2); max({R} - 1, 0)^2; (x + |x|)/2
    sqrt(max(|x| - 1, 0)^2 + max(|y| - 1, 0)^2); sqrt(min(x, 0)^2 + min(y, 0)^2)
    |x - max(min(x, 1), -1)|; (x - max(min(x, 1), 0))^2; x*max(x, 0); (x + |x|)^2
    max(1 - x - y, 0)^2; -min(x, y, 1 - x); {R}*ln(1 + {R}); exp({R}) - {R}; (x^2 + |y|)^1.5
    x^2 + sin(x) - y; x^2/2 + cos(x); x^2 + y^2 + sin(x + y); x^2 + y^2 + sin(x) + cos(y)
    x^2 + sin(x)^2; x^2 - ln(1 + x^2); x^2 + exp(-x^2); cosh(x) - x^2/2; x^2 + atan(x)
    x^2 + tanh(x); x^2 + 1/(1 + x^2); x^2 - sqrt(1 + x^2); x^2 + y^2 - ln(1 + x^2 + y^2)
    x^2/8 - ln(1 + exp(x)); 2*|x| - |x|; |x| + |x - 2| - |x|/2
    x^2 + sin(x) + |x - y|; exp(x^2 + sin(x) + y); max(x^2 + cos(x), y^4); exp(x) + exp(-x) - x^2
    sqrt(x^4 + x^3 + x^2 + 1)^2; ln(exp(x) + exp(y)) + x^2 + y^2 + sin(x)/2
""")

# Convex, and beyond the prover.
LEFT_OPEN = ["x^2 + y^2 - sqrt(1 + x^2 + y^2)"]

ON_A_DOMAIN = listed("""
    x*ln(x); x*ln(x) + y*ln(y); x*ln(x) + (1 - x)*ln(1 - x); x*ln(x) - x*ln(y); x*ln(x/2) - x + 2
    -ln(x) - ln(y); -ln(1 - x^2 - y^2); -sqrt(x)*sqrt(y); -x^0.3*y^0.7; -sqrt(1 - x^2 - y^2)
    x^2/y - ln(y); (x^2 + z^2)/y - sqrt(y); x^2/sqrt(y); x*sqrt(x); 1/sqrt(x); 1/x - ln(x)
    exp(x*ln(x)); 1/(sqrt(x)*sqrt(y)); y*exp(x/y) - ln(y); -(sqrt(x) + sqrt(y))^2; ln(x)^2 + x^2
""")

NOT_CONVEX = listed(f"""
    -sqrt(x*y); x^2/y; 1/x; 1/x^2; x*ln(|x|); x*ln(x/y); sqrt(x^2 - 1); -ln(x^2); x^2*y^2
    x^4 + 6.001*x^2*y^2 + y^4; x^4 + 2*x^3 + 1.499*x^2; x^2/2 + 1.0001*cos(x); x*|x|
    min(|x|, 1)^2/2 + 0.999*max(|x| - 1, 0); min(x^2, |x|); min(x^2, 2*|x| - 0.9); x*tanh(x)
    x^2 + y^2 + 1.001*sin(x + y); cosh(x) - 0.5001*x^2; x^2 - |x|/1000; x^2/8.01 - ln(1 + exp(x))
    ln(1 + x^2); ({R} - 1)^2; -exp(-1000)*x^2; (3.141592653589793 - pi)*x^2; |x^2 - 1|; x*exp(x)
    x^2 - exp(-1000)*x^4; -exp(-1000 - x^2)*y^2; x^2 + 1.4142135623730951*sqrt(2)*x*y + y^2
    -x^0.5*y^0.501; x^2 + exp(-1000000*(x - 7.3)^2); x^2 + 0*ln(x^2 - 1); x^2 + x/x
    asin(x); acos(x)
""")
