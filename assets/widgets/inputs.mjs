// Text boxes and sliders that edit the scene as they are used, and show an error beside themselves.

import { Gesture } from "../state/editing.mjs";
import { fragment, h } from "./html.mjs";

export function Fault({ error, text, id }) {
  if (!error) return null;
  const [start, end] = error.span ?? [];
  const letters = [...(text ?? "")]; // the server counts characters, not UTF-16 units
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

const PLAIN_TEXT = { spellCheck: false, autoCapitalize: "off", autoCorrect: "off" };

/** A box that keeps the line breaks of a paste, which an input would turn into spaces. */
export const textArea = (props) =>
  h("textarea", { rows: props.value.split("\n").length, ...PLAIN_TEXT, ...props });

/** Whether a key ends the typing. Shift + Enter starts a new line instead. */
export function isEnter(event) {
  const ends = event.key === "Enter" && !event.shiftKey && !event.nativeEvent.isComposing;
  if (ends) event.preventDefault();
  return ends;
}

const textInput = (props) => h("input", { type: "text", ...PLAIN_TEXT, ...props });

/** One undo step for each use of a control, however many edits it makes. */
function useGesture() {
  const current = React.useRef(null);
  const finish = (how) => {
    const { gesture, change } = current.current ?? {};
    current.current = null;
    return gesture?.[how](change);
  };
  React.useEffect(() => () => void finish("end"), []);
  const continuing = (how) => (change) => {
    current.current = { gesture: current.current?.gesture ?? new Gesture(), change };
    return current.current.gesture[how](change);
  };
  return {
    move: continuing("move"),
    type: continuing("type"),
    end: () => finish("end"),
    cancel: () => finish("cancel"),
  };
}

/** The picture follows while the text is valid. Errors wait for Enter, or for leaving the box. */
export function TextBox({ path, text, read = (typed) => typed, label, box = textInput, ...props }) {
  const [draft, setDraft] = React.useState(null);
  const [error, setError] = React.useState(null);
  const gesture = useGesture();
  const id = React.useId();
  const typing = React.useRef(null);
  const drop = () => {
    typing.current = null;
    setDraft(null);
    setError(null);
  };
  // A value that changes by other means, such as undo, replaces a refused draft.
  React.useEffect(() => void (typing.current === null && drop()), [text]);
  const onChange = ({ target: { value } }) => {
    typing.current = value;
    setDraft(value);
    setError(null);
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
  const onKeyDown = (event) => {
    if (isEnter(event)) commit();
    if (event.key === "Escape") Promise.resolve(gesture.cancel()).then(drop);
  };
  const described = {
    "aria-label": label,
    "aria-invalid": Boolean(error),
    "aria-describedby": error ? id : null,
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

const same = (value) => value;

/** `limit` marks where the theorem ends. `toValue` and `toPlace` bend the scale. */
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
  const [held, setHeld] = React.useState(null);
  const [error, setError] = React.useState(null);
  const gesture = useGesture();
  const [min, max, step] = range;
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
  const input = React.useRef();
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
