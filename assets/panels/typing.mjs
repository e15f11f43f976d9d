// @ts-check
// The box for typing sets, with their reading under it.

import { openFiles } from "../state/opening.mjs";
import { warnings } from "../widgets/ambiguities.mjs";
import { useDerived, useLab } from "../widgets/context.mjs";
import { fragment, h } from "../widgets/html.mjs";
import { Fault, isEnter, Offer, textArea, useFault } from "../widgets/inputs.mjs";
import { math } from "../widgets/typeset.mjs";

/**
 * The server's reading of the text. It is stale, and dimmed, while the text has none of its own.
 * @param {{ text: string, add: (sliders: string[]) => unknown }} props
 */
function Reading({ text, add }) {
  const { server } = useLab();
  const dimension = useDerived((lab) => lab.scene.x0.length);
  const parameters = useDerived((lab) => lab.scene.parameters);
  const [reading, setReading] = React.useState(
    /** @type {import("../wire.d.ts").Preview & { isStale?: true } | null} */ (null),
  );
  React.useEffect(() => {
    const request = new AbortController();
    server.ask("preview", { text, dimension, parameters }, request.signal).then((answer) => {
      setReading((last) => (answer.error ? last && { ...last, isStale: true } : answer));
    });
    return () => request.abort();
  }, [text, dimension, Object.keys(parameters ?? {}).join()]);
  if (!reading) return null;
  return h(
    "div.reading",
    { role: "group", "aria-label": "Read as", className: reading.isStale && "stale" },
    reading.heading && h("p", reading.heading),
    ...reading.sets.map(({ statement, kind }) => h("p", math(statement), " ", h("small", kind))),
    reading.more > 0 && h("small", `and ${reading.more} more`),
    !reading.isStale && warnings(reading.ambiguities),
    !reading.isStale && h(Offer, { names: reading.missing, accept: add }),
  );
}

export function NewSet() {
  const [text, setText] = React.useState("");
  const lab = useLab();
  const [error, setError] = useFault();
  // The texts that are on their way, so that Enter and then leaving the box add one only once.
  const adding = React.useRef(new Set()).current;
  /** @param {string[]} sliders */
  const attempt = (sliders) => lab.editor.attempt({ type: "type", formula: text, sliders });
  /** Leaving the box adds sets, but only Enter or a click may add sliders or open another scene. */
  const add = async (isAsked = false, /** @type {string[]} */ sliders = []) => {
    if (!text.trim() || adding.has(text)) return;
    adding.add(text);
    let fault = await attempt(sliders);
    if (isAsked && fault?.missing) fault = await attempt(fault.missing);
    const isOpened =
      fault?.opens && isAsked && (await openFiles(lab, [new File([text], "The table")]));
    adding.delete(text);
    setError(fault?.opens ? undefined : fault);
    if (!fault || isOpened) setText((now) => (now === text ? "" : now));
  };
  return fragment(
    textArea({
      className: "new",
      value: text,
      placeholder: "+ type an inequality…",
      "aria-label": "Type an inequality",
      "aria-invalid": Boolean(error),
      onChange: ({ target }) => {
        setText(target.value);
        setError(undefined);
      },
      onBlur: () => error?.missing || add(),
      onKeyDown: (event) => isEnter(event) && add(true, error?.missing),
    }),
    (!error || error.missing) &&
      text.trim() &&
      h(Reading, { text, add: (names) => add(true, names) }),
    h(Fault, { error, text }),
  );
}
