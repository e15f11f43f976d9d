// Polylines in pixels. They are cut to the stage, since a canvas dashes even what it cannot show.

import { across, add, length, mix, range, scaled, subtract, unit } from "./vectors.mjs";

const MARGIN = 30;

/** The part of a segment that is near the stage, as its two parameters; null if none is. */
function visiblePart(a, b, { width, height }, margin) {
  let [enter, leave] = [0, 1];
  for (const [i, size] of [width, height].entries()) {
    const change = b[i] - a[i];
    const [low, high] = [(-margin - a[i]) / change, (size + margin - a[i]) / change];
    enter = Math.max(enter, Math.min(low, high));
    leave = Math.min(leave, Math.max(low, high));
  }
  return enter <= leave ? [enter, leave] : null;
}

/** The pieces of a polyline on the stage. A point that is null is a gap. */
export function clipped(points, camera, margin = MARGIN) {
  const pieces = [];
  let joins = false;
  for (let i = 1; i < points.length; i++) {
    const [a, b] = [points[i - 1], points[i]];
    const isWhole = a && b && camera.sees(a) && camera.sees(b);
    const part = isWhole ? [0, 1] : a && b && visiblePart(a, b, camera, margin);
    if (part) {
      if (!joins) pieces.push([part[0] ? mix(a, b, part[0]) : a]);
      pieces.at(-1).push(part[1] < 1 ? mix(a, b, part[1]) : b);
    }
    joins = part?.[1] === 1;
  }
  return pieces;
}

/** With fewer points, since a canvas is slow at corners. It strays by `slack` at most. */
export function thinned(line, slack) {
  const kept = [line[0]];
  let swept = 0; // twice the area between the line and its chord from the last point kept
  for (let i = 1, from = line[0]; i < line.length - 1; i++) {
    const x = line[i + 1][0] - from[0];
    const y = line[i + 1][1] - from[1];
    const dx = line[i + 1][0] - line[i][0];
    const dy = line[i + 1][1] - line[i][1];
    swept += Math.abs(x * dy - y * dx);
    const goesOn = (x - dx) * dx + (y - dy) * dy >= 0;
    if (goesOn && swept * swept <= slack * slack * (x * x + y * y)) continue;
    from = line[i];
    kept.push(from);
    swept = 0;
  }
  if (line.length > 1) kept.push(line.at(-1));
  return kept;
}

/** The ellipse center + u cos t + v sin t. */
function ellipse(center, u, v, from, to) {
  return range(97).map((i) => {
    const t = from + ((to - from) * i) / 96;
    const [cos, sin] = [Math.cos(t), Math.sin(t)];
    return [center[0] + u[0] * cos + v[0] * sin, center[1] + u[1] * cos + v[1] * sin];
  });
}

/** The arcs of a circle that are on the stage, smooth however large it is. */
export function rim(center, radius, camera) {
  const middle = [camera.width / 2, camera.height / 2];
  const toward = subtract(middle, center);
  const spread = Math.asin(length(middle) / length(toward)) || Math.PI;
  const u = scaled(length(toward) ? unit(toward) : [1, 0], radius);
  return clipped(ellipse(center, u, across(u), -spread, spread), camera);
}

/** It lies in the plane of the screen, at the depth of its tip. */
export function arrowHead(from, to, size) {
  const [x, y, ...depth] = to;
  const shaft = subtract([from[0], from[1]], [x, y]);
  const back = scaled(unit(shaft), Math.min(size, length(shaft) / 2));
  const side = scaled(across(back), 0.45);
  return [add(back, side), [0, 0], subtract(back, side)].map(([a, b]) => [x + a, y + b, ...depth]);
}

/** Points about `gap` apart along polylines, each with the way that the line runs there. */
export function along(lines, gap) {
  const found = [];
  let due = 0;
  for (const line of lines) {
    for (let i = 1; i < line.length; i++) {
      const change = [line[i][0] - line[i - 1][0], line[i][1] - line[i - 1][1]];
      const size = length(change);
      for (; due < size; due += gap) {
        found.push({ at: mix(line[i - 1].slice(0, 2), line[i], due / size), way: unit(change) });
      }
      due -= size;
    }
  }
  return found;
}

export function distanceTo(lines, [x, y]) {
  let least = Infinity;
  for (const line of lines) {
    for (let i = 1; i < line.length; i++) {
      const [[ax, ay], [bx, by]] = [line[i - 1], line[i]];
      const [dx, dy] = [bx - ax, by - ay];
      const t = Math.min(
        Math.max(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy) || 0, 0),
        1,
      );
      least = Math.min(least, Math.hypot(ax + t * dx - x, ay + t * dy - y));
    }
  }
  return least;
}
