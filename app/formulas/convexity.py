"""Prove convexity, smoothness and definedness: by composition rules, and failing those by calculus.

Calculus is tried on each part that the rules leave open, and the rules go on from what it proves.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache, reduce

from .algebra import Budget
from .calculus import Proof, prove_convex, prove_nonnegative
from .composition import compose, of_quadratic, scaled
from .coordinates import Chart, Term, affine_chart, inner_chart, inner_parts, is_function_of
from .facts import Facts
from .quadratics import Quadratic, exact_quadratic, is_semidefinite, plus
from .tree import Node, number, size

__all__ = ["Facts", "analyse"]

WORK = 8_000  # of calculus on one formula; a unit is about one product of two terms
LARGEST = 400  # operations and leaves in a formula that calculus is tried on


@lru_cache(maxsize=256)
def analyse(node: Node) -> Facts:
    node = _with_powers(node)
    plain = _by_rules(node)
    if (plain.convex and plain.total) or plain.is_quadratic or size(node) > LARGEST:
        return plain
    facts = _Prover().whole(node)
    if plain.convex:
        return replace(plain, total=facts.total)
    is_proved = facts.convex or facts.convex_where_positive
    return replace(facts, by_calculus=is_proved, has_ties=is_proved and not plain.smooth)


def _by_rules(node: Node) -> Facts:
    if (exact := exact_quadratic(node)) is not None:
        return of_quadratic(exact)
    return compose(node, [_by_rules(arg) for arg in node.args])


def _factors(node: Node) -> list[Node]:
    return [f for arg in node.args for f in _factors(arg)] if node.op == "*" else [node]


def _with_powers(node: Node) -> Node:
    """With repeated factors gathered: x·y·x is x²·y."""
    if node.op != "*":
        return node._replace(args=tuple(map(_with_powers, node.args)))
    counts = Counter(map(_with_powers, _factors(node)))
    powers = (f if n == 1 else Node("^", (f, number(n))) for f, n in counts.items())
    return reduce(lambda a, b: Node("*", (a, b)), powers)


class _Prover:
    def __init__(self) -> None:
        self.budget = Budget(WORK)
        self._known: dict[Node, Facts] = {}

    def known(self, node: Node) -> Facts:
        """A sum is judged by calculus only where it is the argument of something else."""
        if (facts := self._known.get(node)) is None:
            is_sum = self._summands(node) is not None
            args = [*map(self.known if is_sum else self._argument, node.args)]
            if node.op in ("^", "sqrt", "abs"):
                args[0] = self._with_sign(node.args[0], args[0])
            self._known[node] = facts = compose(node, args)
        return facts

    def _with_sign(self, node: Node, facts: Facts) -> Facts:
        """A power of a convex function is convex only if the function is never negative."""
        if facts.convex and not (facts.nonnegative or facts.is_quadratic or facts.affine):
            terms = [(Fraction(1), node)]
            if prove_nonnegative(terms, affine_chart(terms, self.known), self.budget):
                return replace(facts, range=(Fraction(0), facts.range[1]))
        return facts

    def _argument(self, node: Node, signs: Sequence[int] = (1, -1)) -> Facts:
        facts = self.known(node)
        if facts.is_quadratic or facts.convex or facts.concave or self.budget.left <= 0:
            return facts
        for sign in signs:
            if proof := self._sum_is_convex(list(self._terms(node, Fraction(sign)))):
                self._known[node] = facts = replace(
                    facts,
                    quadratic={},
                    rest_convex=sign > 0,
                    rest_concave=sign < 0,
                    total=facts.total or proof.total,
                    smooth=facts.smooth or proof.smooth,
                )
                break
        return facts

    def whole(self, node: Node) -> Facts:
        facts = self._argument(node, signs=(1,))
        terms = list(self._terms(node, Fraction(1)))
        if facts.convex and not facts.total:
            proof = prove_convex(terms, affine_chart(terms, self.known), self.budget)
            return replace(facts, total=bool(proof and proof.total))
        if facts.convex or not facts.total:
            return facts
        charts = (chart for _, chart in self._groups((Fraction(1), node), [(Fraction(1), node)]))
        if any(prove_convex(terms, chart, self.budget, where_positive=True) for chart in charts):
            return replace(facts, convex_where_positive=True)
        return facts

    def _summands(self, node: Node) -> list[Term] | None:
        """The arguments with their weights, if the operation is linear in them."""
        one = Fraction(1)
        if node.op in ("+", "-"):
            return [(one, node.args[0]), (one if node.op == "+" else -one, node.args[1])]
        if node.op == "negative":
            return [(-one, node.args[0])]
        if node.op in ("*", "/"):
            u, v = node.args
            if c := self.known(v).constant:
                return [(c if node.op == "*" else 1 / c, u)]
            if node.op == "*" and (c := self.known(u).constant):
                return [(c, v)]
        return None

    def _terms(self, node: Node, weight: Fraction) -> Iterator[Term]:
        summands = None if self.known(node).affine else self._summands(node)
        if summands is None:
            yield weight, node
        for c, part in summands or ():
            yield from self._terms(part, weight * c)

    def _by_rules(self, terms: Sequence[Term]) -> bool:
        parts = [scaled(self.known(node), c) for c, node in terms]
        quadratic: Quadratic = reduce(plus, (part.quadratic for part in parts), {})
        return all(part.rest_convex for part in parts) and is_semidefinite(quadratic)

    def _sum_is_convex(self, terms: list[Term]) -> Proof | None:
        """Each term that is not convex must be outweighed in a group with others."""
        terms = [term for term in terms if not self.known(term[1]).affine]
        return self._in_groups(terms) or self._in_one_group(terms)

    def _in_groups(self, terms: list[Term]) -> Proof | None:
        rest, proofs = terms, []
        # Quadratic terms come last, since together they are most often convex as they are.
        for term in sorted(terms, key=lambda term: self.known(term[1]).is_quadratic):
            if term not in rest or self._by_rules([term]):
                continue
            if self._by_rules(rest):
                break
            if (left := self.budget.left - 10 * len(rest)) < 0:
                return None
            self.budget.left = left
            for group, chart in self._groups(term, rest):
                if proof := prove_convex(group, chart, self.budget):
                    rest = [other for other in rest if other not in group]
                    proofs.append(proof)
                    break
            else:
                return None
        return self._joined(proofs, rest)

    def _in_one_group(self, terms: list[Term]) -> Proof | None:
        rest = [t for t in terms if not self.known(t[1]).smooth and self._by_rules([t])]
        group = [term for term in terms if term not in rest]
        proof = len(terms) > 1 and prove_convex(group, affine_chart(group, self.known), self.budget)
        return self._joined([proof], rest) if proof else None

    def _joined(self, proofs: list[Proof], rest: list[Term]) -> Proof | None:
        parts: list[Proof | Facts] = [*proofs, *(self.known(node) for _, node in rest)]
        proof = Proof(all(part.total for part in parts), all(part.smooth for part in parts))
        return proof if self._by_rules(rest) else None

    def _groups(self, term: Term, terms: list[Term]) -> Iterator[tuple[list[Term], Chart]]:
        """The terms that need no more coordinates than `term` does, for each choice of those."""
        dimension = len(affine_chart([term], self.known).box)
        group = [t for t in terms if len(affine_chart([term, t], self.known).box) == dimension]
        yield group, affine_chart(group, self.known)
        for inner in inner_parts(term[1], self.known):
            if is_function_of(term[1], inner):
                alike = [other for other in terms if is_function_of(other[1], inner)]
                yield alike, inner_chart(inner, self.known(inner))
        if len(group) > 1:
            yield [term], affine_chart([term], self.known)
