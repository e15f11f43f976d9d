// @ts-check
// An author's claims and goals, each picked from the facts of the run on the stage.

import { usePart } from "../widgets/context.mjs";
import { entriesOf, fragment, h, iconButton, select } from "../widgets/html.mjs";
import { Writing } from "../widgets/text-box.mjs";

/** @import { Fact, WrittenClaim } from "../wire.d.ts" */

const RELATIONS = { equals: "is", below: "is below", above: "is above" };

/** It starts out true of the scene on the stage. @param {Fact} fact @returns {WrittenClaim} */
const claimOn = ({ that, value }) => ({ that, equals: value });

/**
 * A change drops `says` and `within`, which the server then works out anew.
 * @param {{ claim: WrittenClaim, name: string, facts: Fact[], put: (claim?: WrittenClaim) => void }} props
 */
function Claim({ claim, name, facts, put }) {
  const { that } = claim;
  const fact = facts.find((known) => known.that === that);
  const relation = "below" in claim ? "below" : "above" in claim ? "above" : "equals";
  const value = claim[relation];
  /** @type {[string, string][]} */
  const subjects = facts.map((known) => [known.that, known.label]);
  const subject = select(
    that,
    fact ? subjects : [[that, claim.says || that], ...subjects],
    (picked) => put(facts.filter((known) => known.that === picked).map(claimOn)[0]),
    { "aria-label": `${name}: fact`, className: "subject" },
  );
  const relations = select(relation, entriesOf(RELATIONS), (way) => put({ that, [way]: value }), {
    "aria-label": `${name}: relation`,
  });
  const box = fact?.options.length
    ? select(
        JSON.stringify(value),
        fact.options.map(([option, label]) => [JSON.stringify(option), label]),
        (picked) => put({ that, equals: JSON.parse(picked) }),
        { "aria-label": `${name}: value` },
      )
    : h(Writing, {
        label: `${name}: value`,
        placeholder: "value",
        text: String(value ?? ""),
        write: (text) => put({ that, [relation]: text }),
      });
  return h(
    "div.field.claim",
    subject,
    iconButton("×", `Delete ${name.toLowerCase()}`, { onClick: () => put() }),
    fact?.kind === "number" && relations,
    fact && box,
    fact && !fact.options.length && h("small.about", `now ${fact.value || "not established"}`),
  );
}

/** @param {{ claims?: WrittenClaim[], noun: string, about: string, put: (claims: WrittenClaim[]) => void }} props */
export function Claims({ claims = [], noun, about, put }) {
  const facts = usePart("author", "review").review?.facts ?? [];
  const rows = claims.map((claim, i) =>
    h(Claim, {
      key: i,
      claim,
      facts,
      name: `${noun} ${i + 1}`,
      put: (changed) => put(changed ? claims.with(i, changed) : claims.toSpliced(i, 1)),
    }),
  );
  const unused = facts.find(({ that }) => !claims.some((claim) => claim.that === that));
  const onClick = () => unused && put([...claims, claimOn(unused)]);
  const adder = h("button.quiet", { disabled: !unused, onClick }, `+ Add a ${noun.toLowerCase()}`);
  return fragment(rows.length > 0 && h("p.about", about), rows, adder);
}
