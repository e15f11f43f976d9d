"""Prove convexity, smoothness and definedness: by composition rules, and failing those by calculus.

Calculus is tried on each part that the rules leave open, and the rules go on from what it proves.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache, reduce

from ..quadratics import exact_quadratic, is_semidefinite, total
from ..tree import Node, number, size
from .algebra import Budget
from .calculus import Proof, prove_convex, prove_nonnegative
from .composition import compose, of_quadratic, scaled
from .coordinates import Chart, Term, affine_chart, inner_chart, inner_parts, is_function_of
from .properties import Properties

WORK = 8_000  # of calculus on one formula; a unit is about one product of two terms
MAX_SIZE = 400  # operations and leaves in a formula that calculus is tried on


@lru_cache(maxsize=256)
def analyse(node: Node) -> Properties:
    node = _with_powers(node)
    plain = _by_rules(node)
    if (plain.convex and plain.total) or plain.is_quadratic or size(node) > MAX_SIZE:
        return plain
    props = _Prover().prove(node)
    if plain.convex:
        return replace(plain, total=props.total)
    is_proved = props.cuts_are_valid
    return replace(props, by_calculus=is_proved, has_ties=is_proved and not plain.smooth)


def _by_rules(node: Node) -> Properties:
    if (exact := exact_quadratic(node)) is not None:
        return of_quadratic(exact)
    return compose(node, [_by_rules(arg) for arg in node.args])


def _factors(node: Node) -> list[Node]:
    return [f for arg in node.args for f in _factors(arg)] if node.op == "*" else [node]


def _with_powers(node: Node) -> Node:
    """Gather repeated factors into powers: x·y·x is x²·y."""
    if node.op != "*":
        return node._replace(args=tuple(map(_with_powers, node.args)))
    counts = Counter(map(_with_powers, _factors(node)))
    powers = (f if n == 1 else Node("^", (f, number(n))) for f, n in counts.items())
    return reduce(lambda a, b: Node("*", (a, b)), powers)


class _Prover:
    def __init__(self) -> None:
        self.budget = Budget(WORK)
        self._known: dict[Node, Properties] = {}

    def known(self, node: Node) -> Properties:
        """A node's properties. Calculus is tried on whole sums, and not on their parts."""
        if (props := self._known.get(node)) is None:
            is_sum = self._summands(node) is not None
            args = [*map(self.known if is_sum else self._argument, node.args)]
            if node.op in ("^", "sqrt", "abs"):
                args[0] = self._with_sign(node.args[0], args[0])
            self._known[node] = props = compose(node, args)
        return props

    def _with_sign(self, node: Node, props: Properties) -> Properties:
        """A power of a convex function is convex only if the function is never negative."""
        if props.convex and not (props.nonnegative or props.is_quadratic or props.affine):
            terms = [(Fraction(1), node)]
            if prove_nonnegative(terms, affine_chart(terms, self.known), self.budget):
                return replace(props, range=(Fraction(0), props.range[1]))
        return props

    def _argument(self, node: Node, signs: Sequence[int] = (1, -1)) -> Properties:
        props = self.known(node)
        if props.is_quadratic or props.convex or props.concave or self.budget.left <= 0:
            return props
        for sign in signs:
            if proof := self._sum_is_convex(list(self._terms(node, Fraction(sign)))):
                self._known[node] = props = replace(
                    props,
                    quadratic={},
                    rest_convex=sign > 0,
                    rest_concave=sign < 0,
                    total=props.total or proof.total,
                    smooth=props.smooth or proof.smooth,
                )
                break
        return props

    def prove(self, node: Node) -> Properties:
        props = self._argument(node, signs=(1,))
        terms = list(self._terms(node, Fraction(1)))
        if props.convex and not props.total:
            proof = prove_convex(terms, affine_chart(terms, self.known), self.budget)
            return replace(props, total=bool(proof and proof.total))
        if props.convex or not props.total:
            return props
        for _, chart in self._groups((Fraction(1), node), [(Fraction(1), node)]):
            if prove_convex(terms, chart, self.budget, where_positive=True):
                return replace(props, convex_where_positive=True)
        return props

    def _summands(self, node: Node) -> list[Term] | None:
        """The arguments with their weights, if the operation is linear in them."""
        one = Fraction(1)
        if node.op in ("+", "-"):
            return [(one, node.args[0]), (one if node.op == "+" else -one, node.args[1])]
        if node.op == "negative":
            return [(-one, node.args[0])]
        if node.op in ("*", "/"):
            u, v = node.args
            if c := self.known(v).exact_value:
                return [(c if node.op == "*" else 1 / c, u)]
            if node.op == "*" and (c := self.known(u).exact_value):
                return [(c, v)]
        return None

    def _terms(self, node: Node, weight: Fraction) -> Iterator[Term]:
        summands = None if self.known(node).affine else self._summands(node)
        if summands is None:
            yield weight, node
        for c, part in summands or ():
            yield from self._terms(part, weight * c)

    def _is_convex(self, terms: Sequence[Term]) -> bool:
        """Whether the composition rules alone prove the sum of the terms convex."""
        parts = [scaled(self.known(node), c) for c, node in terms]
        quadratic = total(*(part.quadratic for part in parts))
        return all(part.rest_convex for part in parts) and is_semidefinite(quadratic)

    def _sum_is_convex(self, terms: list[Term]) -> Proof | None:
        """Each term that is not convex must be outweighed in a group with others."""
        terms = [term for term in terms if not self.known(term[1]).affine]
        return self._in_groups(terms) or (self._in_one_group(terms) if len(terms) > 1 else None)

    def _in_groups(self, terms: list[Term]) -> Proof | None:
        rest, proofs = terms, []
        # Quadratic terms come last, since together they are most often convex as they are.
        for term in sorted(terms, key=lambda term: self.known(term[1]).is_quadratic):
            if term not in rest or self._is_convex([term]):
                continue
            if self._is_convex(rest):
                break
            if self.budget.left < 10 * len(rest):
                return None
            self.budget.spend(10 * len(rest))
            for group, chart in self._groups(term, rest):
                if proof := prove_convex(group, chart, self.budget):
                    rest = [other for other in rest if other not in group]
                    proofs.append(proof)
                    break
            else:
                return None
        return self._joined(proofs, rest)

    def _in_one_group(self, terms: list[Term]) -> Proof | None:
        rest = [t for t in terms if not self.known(t[1]).smooth and self._is_convex([t])]
        group = [term for term in terms if term not in rest]
        proof = prove_convex(group, affine_chart(group, self.known), self.budget)
        return self._joined([proof], rest) if proof else None

    def _joined(self, proofs: list[Proof], rest: list[Term]) -> Proof | None:
        parts: list[Proof | Properties] = [*proofs, *(self.known(node) for _, node in rest)]
        proof = Proof(all(part.total for part in parts), all(part.smooth for part in parts))
        return proof if self._is_convex(rest) else None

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
