// @ts-check
// Text boxes and sliders that edit the scene as they are used, and show an error beside themselves.

import { NOT_YET } from "../state/part.mjs";
import { useLab } from "./context.mjs";
import { fragment, h } from "./html.mjs";

/** @import { Attributes, Content } from "../globals.d.ts" */
/** @import { Gesture, Path } from "../state/editing.mjs" */
/** @import { Edit, Fault as Error } from "../wire.d.ts" */

export const useFault = () => React.useState(/** @type {Error | undefined} */ (undefined));

/** @param {{ error?: Error, text?: string | null, id?: string }} props */
export function Fault({ error, text, id }) {
  if (!error) return null;
  const [start, end] = error.span ?? [0, 0];
  const letters = [...(text ?? "")]; // the server counts characters, not UTF-16 units
  /** @param {number} from @param {number} to */
  const part = (from, to) => letters.slice(Math.max(from, 0), to).join("");
  const cause = error.cause ?? error.message;
  return h(
    "p.fault",
    { role: "alert", id },
    error.span &&
      text &&
      h("code", {}, part(start - 20, start), h("mark", part(start, end)), part(end, end + 20)),
    `${cause[0].toUpperCase()}${cause.slice(1)}${/[.?)]$/.test(cause) ? "" : "."}`,
  );
}

const MOST_ROWS = 8;
const PLAIN_TEXT = { spellCheck: false, autoCapitalize: "off", autoCorrect: "off" };

/** A box that keeps the line breaks of a paste, which an input would turn into spaces. @param {Attributes} props */
export const textArea = (props) =>
  h("textarea", {
    rows: String(props.value).split("\n", MOST_ROWS).length,
    ...PLAIN_TEXT,
    ...props,
  });

/** Whether a key ends the typing. Shift + Enter starts a new line instead. @param {React.KeyboardEvent} event */
export function isEnter(event) {
  const ends = event.key === "Enter" && !event.shiftKey && !event.nativeEvent.isComposing;
  if (ends) event.preventDefault();
  return ends;
}

/** @param {Attributes} props */
const textInput = (props) => h("input", { type: "text", ...PLAIN_TEXT, ...props });

/** One undo step for each use of a control, however many edits it makes. */
function useGesture() {
  const { editor } = useLab();
  const current = React.useRef(/** @type {{ gesture: Gesture, change: Edit } | null} */ (null));
  /** @param {boolean} keeps */
  const finish = (keeps) => {
    const last = current.current;
    current.current = null;
    return last?.gesture.end(keeps ? last.change : null);
  };
  React.useEffect(() => () => void finish(true), []);
  /** @param {"move" | "type"} how */
  const continuing = (how) => (/** @type {Edit} */ change) => {
    current.current = { gesture: current.current?.gesture ?? editor.gesture(), change };
    return current.current.gesture[how](change);
  };
  return {
    move: continuing("move"),
    type: continuing("type"),
    end: () => finish(true),
    cancel: () => finish(false),
  };
}

/**
 * @typedef {Attributes & {
 *   path: Path, text: string, label: string,
 *   read?: (typed: string) => unknown, box?: (props: Attributes) => Content,
 * }} BoxProps
 */

/**
 * The picture follows while the text is valid. Errors wait for Enter, or for leaving the box.
 * @param {BoxProps} props
 */
export function TextBox({ path, text, read = (typed) => typed, label, box = textInput, ...props }) {
  const [draft, setDraft] = React.useState(/** @type {string | null} */ (null));
  const [error, setError] = useFault();
  const gesture = useGesture();
  const id = React.useId();
  const typing = React.useRef(draft);
  const drop = () => {
    typing.current = null;
    setDraft(null);
    setError(undefined);
  };
  // A value that changes by other means, such as undo, replaces a refused draft.
  React.useEffect(() => void (typing.current === null && drop()), [text]);
  /** @type {Attributes["onChange"]} */
  const onChange = ({ target: { value } }) => {
    typing.current = value;
    setDraft(value);
    setError(undefined);
    gesture.type({ type: "put", path, value: read(value) });
  };
  const commit = async () => {
    const typed = typing.current;
    if (typed === null) return;
    const fault = await gesture.end();
    if (typing.current !== typed) return;
    if (!fault) return drop();
    setError(fault);
    typing.current = null;
  };
  /** @param {React.KeyboardEvent} event */
  const onKeyDown = (event) => {
    if (isEnter(event)) commit();
    if (event.key === "Escape") Promise.resolve(gesture.cancel()).then(drop);
  };
  const described = {
    "aria-label": label,
    "aria-invalid": Boolean(error),
    "aria-describedby": error && id,
  };
  return fragment(
    box({
      value: draft ?? text,
      onChange,
      onBlur: commit,
      onKeyDown,
      ...described,
      ...props,
    }),
    h(Fault, { error, text: draft, id }),
  );
}

/** @param {number} value */
const same = (value) => value;

/**
 * @typedef {object} SliderProps
 * @property {Path} path
 * @property {number} value
 * @property {[low: number, high: number, step: number]} range
 * @property {string} label
 * @property {number} [limit] Where the theorem ends.
 * @property {(place: number) => number} [toValue] With `toPlace`, it bends the scale.
 * @property {(value: number) => number} [toPlace]
 * @property {(value: number) => unknown} [read]
 */

/** @param {SliderProps} props */
export function Slider({
  path,
  value,
  range,
  limit,
  label,
  toValue = same,
  toPlace = same,
  read = same,
}) {
  const [held, setHeld] = React.useState(/** @type {number | null} */ (null));
  const [error, setError] = useFault();
  const gesture = useGesture();
  const [min, max, step] = range;
  /** @type {Attributes["onChange"]} */
  const onChange = ({ target }) => {
    setHeld(target.valueAsNumber);
    gesture.move({ type: "put", path, value: read(toValue(target.valueAsNumber)) }).then(setError);
  };
  const release = async () => {
    const ending = gesture.end();
    if (!ending) return;
    const released = held;
    setError(await ending);
    setHeld((now) => (now === released ? null : now));
  };
  // A script or a screen reader changes the value with no release to follow.
  const input = React.useRef(/** @type {HTMLInputElement} */ (NOT_YET));
  React.useEffect(() => {
    input.current.onchange = () =>
      setTimeout(() => input.current?.matches(":active") || release(), 250);
  });
  const style = { "--limit": limit ? (toPlace(limit) - min) / (max - min) : 2 };
  const events = { onChange, onPointerUp: release, onKeyUp: release, onBlur: release };
  const described = { "aria-label": label, "aria-valuetext": String(value) };
  return fragment(
    h(
      "div.slider",
      { style },
      h("input", {
        ref: input,
        type: "range",
        min,
        max,
        step,
        value: held ?? toPlace(value),
        ...events,
        ...described,
      }),
      limit &&
        h("span.limit", { "aria-hidden": true }, `theorem ends at ${Number(limit.toPrecision(3))}`),
    ),
    h(Fault, { error }),
  );
}
