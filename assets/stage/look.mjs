// Colours and line widths, from the roles that Python defines.

export class Look {
  /** `zoom` thickens lines and enlarges type, for large screens and for presenting. */
  constructor(looks, theme, zoom = 1) {
    this.looks = looks;
    this.zoom = zoom;
    this.colors = looks.themes[theme];
  }

  color(name, number = 0) {
    const count = this.looks.counts[name];
    return this.colors[count ? `${name}${number % count}` : name];
  }

  role(name, number = 0) {
    const role = this.looks.roles[name];
    const color = this.color(role.color, number);
    const dash = role.color === "variant" ? this.looks.dashes[number] : role.dash;
    const stroke = {
      stroke: color,
      width: (role.width ?? 1) * this.zoom,
      opacity: role.opacity ?? 1,
    };
    return {
      ...role,
      color,
      text: role.text ? this.color(role.text) : color,
      size: (role.size ?? 3) * this.zoom,
      solid: stroke,
      line: { ...stroke, dash: dash?.map((part) => part * this.zoom) },
    };
  }
}

/** A colour `share` of the way to another, both as #rrggbb. */
export function blend(color, other, share) {
  const channel = (hex, i) => Number.parseInt(hex.slice(i, i + 2), 16);
  const mixed = [1, 3, 5].map((i) => channel(color, i) * (1 - share) + channel(other, i) * share);
  return `rgb(${mixed.map(Math.round)})`;
}
