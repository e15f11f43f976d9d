"""Each rule of the clean-up does what its example shows, alone and within the whole reader."""

import re

import pytest

from gbip_lab import SceneError
from gbip_lab.formulas.reading import read
from gbip_lab.formulas.reading.cleanup import labels, rules
from gbip_lab.formulas.reading.source import Source

NAMES = ("x", "y")
LABEL_RULES = (*labels.LEADING, labels.TRAILING)


def each(table):
    return pytest.mark.parametrize("rule", table, ids=[rule.name for rule in table])


def without_spaces(text):
    return text.replace(" ", "").strip()


def outcome(text):
    """The statements and the warnings of a text, or the cause of its refusal. No cache is used."""
    try:
        reading = read.__wrapped__(text, NAMES)
    except SceneError as error:
        return error.cause
    return [part.shape or part.statements for part in reading.parts], reading.ambiguities


@each([rule for rule in rules.RULES if rule.after])
def test_a_rule_edits_its_example_in_place_or_warns(rule):
    source = Source(rule.before, names=NAMES)
    rule.apply(source)
    assert without_spaces(source.text) == without_spaces(rule.after)
    assert len(source.text) == len(rule.before)
    assert rule.after != rule.before or source.ambiguities


@each([rule for rule in rules.RULES if not rule.after])
def test_a_rule_refuses_its_example_and_so_does_the_reader(rule):
    with pytest.raises(SceneError) as caught:
        rule.apply(Source(rule.before, names=NAMES))
    with pytest.raises(SceneError, match=re.escape(caught.value.cause)):
        read(rule.before, NAMES)


@each(LABEL_RULES)
def test_a_label_is_stripped(rule):
    source = Source(rule.before, names=NAMES)
    rest = rule.apply(source, (0, len(rule.before)))
    assert source.one_line(rest) == rule.after


@each([rule for rule in (*rules.RULES, *LABEL_RULES) if rule.after])
def test_the_reader_finds_the_same_statements_before_and_after(rule):
    before, after = (read(text, NAMES).parts for text in (rule.before, rule.after))
    assert [p.shape or p.statements for p in before] == [p.shape or p.statements for p in after]


@each((*rules.RULES, *labels.LEADING))
def test_the_example_needs_its_rule(rule, monkeypatch):
    with_rule = outcome(rule.before)
    monkeypatch.setattr(rules, "RULES", [r for r in rules.RULES if r is not rule])
    monkeypatch.setattr(labels, "LEADING", [r for r in labels.LEADING if r is not rule])
    assert outcome(rule.before) != with_rule
