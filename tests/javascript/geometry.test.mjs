import assert from "node:assert/strict";
import { test } from "node:test";
import { Camera } from "../../assets/stage/camera.mjs";
import { isInside } from "../../assets/stage/inside.mjs";
import { along, clipped, distanceTo, rim, thinned } from "../../assets/stage/lines.mjs";
import { previewOf } from "../../assets/stage/preview.mjs";
import { cross, dot, length, range, subtract } from "../../assets/stage/vectors.mjs";
import { between } from "../../assets/state/framing.mjs";
import { near, seeded } from "./near.mjs";

const plane = new Camera({ center: [1, 2], size: 5 }, 800, 500);
const pairs = (...numbers) => range(numbers.length / 2).map((i) => numbers.slice(2 * i, 2 * i + 2));

test("the plane has one scale, with y upward", () => {
  near(plane.project([1, 2]), [400, 250]);
  near(plane.project([6, 7]), [650, 0]);
  near(plane.unproject([150, 500]), [-4, -3]);
});

test("in space the camera's axes are a right-handed frame, and depth is kept", () => {
  const draw = seeded(7);
  for (const _ of range(50)) {
    const pose = {
      center: range(3).map(draw),
      size: 2,
      azimuth: 180 * draw(),
      elevation: 90 * draw(),
    };
    const camera = new Camera(pose, 640, 480);
    near(cross(camera.right, camera.up), camera.toward);
    near([length(camera.up), length(camera.right), camera.right[2]], [1, 1, 0]);
    const [point, pixel] = [range(3).map(draw), [640 * draw(), 480 * draw()]];
    const moved = camera.unproject(pixel, point);
    near(camera.project(moved), pixel);
    near(dot(subtract(moved, point), camera.toward), 0);
  }
});

test("a thinned line stays by the whole one, and keeps a turn that goes straight back", () => {
  const ring = range(2001).map((i) => [80 * Math.cos(i / 300), 50 * Math.sin(i / 300)]);
  const thin = thinned(ring, 0.15);
  assert(thin.length < 80);
  assert(ring.every((point) => distanceTo([thin], point) <= 0.15));
  near(thinned(pairs(0, 0, 5, 5, 9, 9, 2, 2), 1), [0, 0, 9, 9, 2, 2]);
});

test("a line is cut 30 pixels outside the stage, and at its gaps", () => {
  near(clipped(pairs(-1e9, 100, 1e9, 100), plane), [-30, 100, 830, 100], 1e-6);
  assert.deepEqual(clipped(pairs(-100, -100, 900, -100), plane), []);
  assert.equal(clipped([...pairs(0, 0, 5, 5), null, ...pairs(9, 9, 20, 9)], plane).length, 2);
});

test("a huge circle's rim is on the circle and crosses the stage", () => {
  const center = [400, 250 + 1e7];
  const points = rim(center, 1e7, plane).flat();
  for (const point of points) near(length(subtract(point, center)), 1e7, 0.01);
  assert(Math.min(...points.map(([x]) => x)) < 0 && Math.max(...points.map(([x]) => x)) > 800);
});

test("distance, enclosure and spacing on a square", () => {
  const square = pairs(0, 0, 4, 0, 4, 4, 0, 4, 0, 0);
  near([distanceTo([square], [7, 8]), distanceTo([square], [1, 2])], [5, 1]);
  assert.deepEqual([isInside([square], [1, 3]), isInside([square], [5, 3])], [true, false]);
  const spots = along([square], 5).map(({ at }) => at);
  near(spots, [0, 0, 4, 1, 2, 4, 0, 1]);
});

test("a handle's preview turns or scales about the pivot", () => {
  const change = { type: "reshape", set: 0, pivot: [1, 1], start: [2, 1], end: [1, 3] };
  near(previewOf({ drag: { change, motion: "turn" } }).point([4, 1]), [1, 4]);
  near(previewOf({ drag: { change, motion: "scale" } }).point([4, 1]), [7, 1]);
});

test("a glide turns the short way, and a deep zoom keeps its target in view", () => {
  const from = { center: [0, 0], size: 10, azimuth: 170, elevation: 0 };
  near(between(from, { ...from, azimuth: -170 }, 0.5).azimuth, 180);
  for (const t of range(11)) {
    const { center, size } = between(from, { ...from, center: [9, 0], size: 1e-8 }, t / 10);
    assert(Math.abs(9 - center[0]) <= size);
  }
});
