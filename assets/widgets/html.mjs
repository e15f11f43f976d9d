// React elements without a build step: h("button.primary", { onClick }, "Play").

export function h(type, ...rest) {
  const [first] = rest;
  const hasProps = first?.constructor === Object && !React.isValidElement(first);
  const props = hasProps ? rest.shift() : {};
  if (typeof type !== "string") return React.createElement(type, props, ...rest);
  const [tag, ...classes] = type.split(".");
  const className = [...classes, props.className].filter(Boolean).join(" ") || undefined;
  const button = tag === "button" ? { type: "button" } : {};
  return React.createElement(tag, { ...button, ...props, className }, ...rest);
}

export const fragment = (...children) => React.createElement(React.Fragment, null, ...children);

/** A button that shows only a sign, so its name is also its tooltip. */
export const iconButton = (sign, name, props) =>
  h("button.icon", { "aria-label": name, "data-tip": name, ...props }, sign);

/** A symbol that explains itself on hover or focus. */
export const explained = (content, tip) =>
  h("span.explained", { tabIndex: 0, "data-tip": tip }, content);

export const toggle = (label, isOn, onClick, props) =>
  h("button", { key: label, "aria-pressed": isOn, onClick, ...props }, label);

export const checkbox = (label, checked, onChange, props) =>
  h(
    "label.check",
    { key: label },
    h("input", { type: "checkbox", checked, onChange, ...props }),
    label,
  );
