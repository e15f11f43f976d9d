import assert from "node:assert/strict";
import { test } from "node:test";
import { heldMove } from "../../assets/stage/axis-lock.mjs";
import { Camera } from "../../assets/stage/camera.mjs";
import { DepthBuffer, NONE } from "../../assets/stage/depth.mjs";
import { BEHIND_GLASS, BEHIND_SOLID, CLEAR, Occlusion } from "../../assets/stage/occlusion.mjs";
import { shadowOf } from "../../assets/stage/shadows.mjs";
import { chained, isOver, piercings, placed } from "../../assets/stage/solids.mjs";
import { add, axis, dot, length, range, scaled, subtract } from "../../assets/stage/vectors.mjs";
import { near, seeded } from "./near.mjs";

const STAGE = { width: 400, height: 400 };
const MIDDLE = [200, 200, 0];
/** Units of 100 pixels about the stage's middle. */
const PLACING = { origin: MIDDLE, axes: range(3).map((i) => scaled(axis(i, 3), 100)) };

/** A patch from a grid of points, each with its normal. */
function patchOf(count, pointAt, normalAt) {
  const vertices = range((count + 1) ** 2).map((i) =>
    pointAt(Math.floor(i / (count + 1)) / count, (i % (count + 1)) / count),
  );
  const triangles = range(count * count).flatMap((cell) => {
    const a = cell + Math.floor(cell / count);
    return [1, count + 1].map((step) => [a, a + step, a + count + 2]);
  });
  return { vertices, normals: vertices.map(normalAt), triangles, edges: [], kind: "sheet" };
}

const onSphere = (u, v) => {
  const [turn, down] = [2 * Math.PI * u, Math.PI * v];
  return [Math.sin(down) * Math.cos(turn), Math.cos(down), Math.sin(down) * Math.sin(turn)];
};
const SPHERE = placed([patchOf(47, onSphere, (point) => point)], PLACING);
/** The square on which depth = slope · x. */
const ramp = (slope) => {
  const pointAt = (u, v) => [3 * u - 1.5, 3 * v - 1.5, slope * (3 * u - 1.5)];
  return placed([patchOf(1, pointAt, () => [-slope, 0, 1])], PLACING);
};
const bufferOf = (bodies, cells = 5000) =>
  new DepthBuffer(
    bodies.flatMap(({ meshes }, owner) => meshes.map((mesh) => ({ ...mesh, owner }))),
    STAGE,
    cells,
  );
const occlusionOf = (glass, solid = []) => new Occlusion(bufferOf(glass), bufferOf(solid));
const flatLength = (lines) =>
  lines
    .flatMap((line) => line.slice(1).map((at, i) => length(subtract(at, line[i]).slice(0, 2))))
    .reduce((a, b) => a + b, 0);

test("a ball hides what its closed form hides", () => {
  const [occlusion, draw] = [occlusionOf([SPHERE]), seeded(3)];
  let hidden = 0;
  for (const _ of range(3000)) {
    const [x, y, z] = range(3).map(() => 150 * draw());
    const [across, out] = [Math.hypot(x, y), Math.hypot(x, y, z)];
    if (Math.abs(across - 100) < 4 || Math.abs(out - 100) < 2) continue;
    const isHidden = across < 100 && (out < 100 || z < 0);
    assert.equal(occlusion.cover(add(MIDDLE, [x, y, z])), isHidden ? BEHIND_GLASS : CLEAR);
    hidden += isHidden;
  }
  assert(hidden > 500);
});

test("what lies on a surface, on its silhouette or in a crease is in sight", () => {
  const [ball, draw] = [occlusionOf([SPHERE]), seeded(5)];
  for (const _ of range(500)) {
    const point = onSphere(Math.abs(draw()) / 2, Math.abs(draw()));
    assert.equal(ball.cover(add(MIDDLE, scaled(point, 100))), CLEAR);
  }
  const [clear, hidden] = ball.split(SPHERE.outline);
  near([flatLength(clear), flatLength(hidden)], [200 * Math.PI, 0], 2);
  const valley = occlusionOf([ramp(9), ramp(-9)]);
  assert.deepEqual(
    [0, -15].map((depth) => valley.cover([200, 180, depth])),
    [CLEAR, BEHIND_GLASS],
  );
});

test("each cell has the nearest surface first and another one second, in any order", () => {
  for (const bodies of [
    [SPHERE, ramp(2)],
    [ramp(2), SPHERE],
  ]) {
    const buffer = bufferOf(bodies);
    const layers = (x, y) => {
      const [column, row] = [x - buffer.left, y - buffer.top].map((v) =>
        Math.floor(v / buffer.cell),
      );
      return [buffer.first, buffer.second]
        .map((layer) => layer[row * buffer.columns + column])
        .map((at) => at !== NONE && (bodies[buffer.owners[at]] === SPHERE ? "ball" : "ramp"));
    };
    assert.deepEqual(layers(190, 200), ["ball", "ramp"]);
    assert.deepEqual(layers(120, 200), ["ball", "ramp"]);
    assert.deepEqual(layers(280, 200), ["ramp", "ball"]);
    assert.deepEqual(layers(330, 200), ["ramp", false]);
    assert.equal(buffer.at(10, 10), NONE);
  }
});

test("a line is split where it goes behind glass, a solid or a pane", () => {
  const line = [0, 400].map((x) => [x, 200, -150]);
  const lengths = (occlusion) => occlusion.split([line]).map(flatLength);
  near(lengths(occlusionOf([SPHERE])), [200, 200, 0], 8);
  near(lengths(occlusionOf([ramp(0)], [SPHERE])), [100, 100, 200], 10);
  const pane = [
    [10, 0, 0],
    [40, 0, 0],
    [40, 300, 0],
    [10, 300, 0],
  ];
  near(lengths(occlusionOf([]).with([pane])), [370, 30, 0], 0.5);
  assert.equal(occlusionOf([], [SPHERE]).cover(MIDDLE), BEHIND_SOLID);
});

test("only the hidden part of a stroke is dashed", () => {
  const item = { lines: [[60, 340].map((x) => [x, 200, 0])], stroke: "red", width: 2 };
  const drawn = occlusionOf([ramp(1)]).apply([item], { zoom: 1 });
  const ends = (isDashed) =>
    drawn.filter(({ dash }) => Boolean(dash) === isDashed).flatMap(({ lines }) => lines.flat());
  near(
    ends(false).map(([x]) => x),
    [60, 200],
    2,
  );
  near(
    ends(true).map(([x]) => x),
    [200, 340],
    2,
  );
});

test("the clear part of a face that a ball pokes through has a round hole", () => {
  const face = [
    [50, 50, 60],
    [350, 50, 60],
    [350, 350, 60],
    [50, 350, 60],
  ];
  const areaOf = (ring) =>
    ring.reduce((sum, [x, y], i) => sum + (x * ring.at(i - 1)[1] - y * ring.at(i - 1)[0]) / 2, 0);
  const area = occlusionOf([SPHERE])
    .clearPart(face)
    .reduce((sum, tile) => sum + areaOf(tile), 0);
  near(Math.sqrt((300 ** 2 - Math.abs(area)) / Math.PI), 80, 3);
});

test("a segment pierces a ball twice, and a plane once even on a shared side", () => {
  const through = (body, from, to) => piercings(body.meshes[0], [from, to]).map(({ spot }) => spot);
  const ys = through(SPHERE, [260, 0, 0], [260, 400, 0]).map(([, y]) => y);
  near(
    ys.sort((a, b) => a - b),
    [120, 280],
    0.6,
  );
  near(through(ramp(1), [200, 200, 50], [200, 200, -50]), MIDDLE);
  assert.deepEqual(through(ramp(1), [200, 200, 50], [200, 200, 5]), []);
  assert.deepEqual(
    [295, 305].map((x) => isOver(SPHERE.meshes[0], [x, 200])),
    [true, false],
  );
});

test("segments join into whole lines and loops", () => {
  const lines = chained([
    [2, 3],
    [7, 8],
    [0, 1],
    [9, 7],
    [2, 1],
    [8, 9],
  ]);
  assert.deepEqual(
    lines.map((line) => line.toSorted().join("")),
    ["0123", "7789"],
  );
});

test("a shadow falls straight down, and ends with the floor", () => {
  const floor = { center: [1, 1, 5], half: 2 };
  near(
    shadowOf(
      [
        [0, 0, 9],
        [2, 0, 4],
        [2, 50, 0],
      ],
      floor,
    ),
    [0, 0, 3, 2, 0, 3, 2, 3, 3],
    0.01,
  );
});

test("a held drag keeps to its axis or level, and follows the pointer as far as it can", () => {
  const draw = seeded(11);
  const poseAt = (azimuth, elevation) => ({ center: [0, 0, 0], size: 1, azimuth, elevation });
  for (const _ of range(50)) {
    const camera = new Camera(poseAt(180 * draw(), 45 + 30 * draw()), 100, 100);
    const shown = [draw(), draw()];
    const level = heldMove(shown, "floor", camera);
    near([...camera.direction(level), level[2]], [...shown, 0]);
    for (const [i, name] of [..."xyz"].entries()) {
      const move = heldMove(shown, name, camera);
      assert(move.every((value, j) => j === i || value === 0));
      near(dot(subtract(camera.direction(move), shown), camera.direction(axis(i, 3))), 0);
    }
  }
  const front = new Camera(poseAt(-90, 0), 100, 100);
  near([heldMove([3, 4], "y", front), heldMove([3, 4], "floor", front)], [0, 0, 0, 3, 0, 0]);
});
