import assert from "node:assert/strict";
import { test } from "node:test";
import { boxOf, overlaps, sizeOf } from "../../assets/stage/boxes.mjs";
import { rayOutline } from "../../assets/stage/rays.mjs";
import { tiled } from "../../assets/stage/tiling.mjs";
import { range } from "../../assets/stage/vectors.mjs";
import { seeded } from "./near.mjs";

test("images have square pixels, stay in their room and keep apart", () => {
  const draw = seeded(3);
  const whole = (least, most) => least + Math.floor(Math.abs(draw()) * (most - least + 1));
  for (const _ of range(200)) {
    const area = boxOf({ width: whole(360, 1200), height: whole(300, 700) }, 10, 40);
    const [shape, large, small] = [[whole(1, 10), whole(1, 10)], whole(1, 7), whole(0, 2)];
    const boxes = tiled(area, shape, large, small, { width: 16, height: 52 });
    assert.equal(boxes.length, large + small);
    for (const [i, box] of boxes.entries()) {
      assert.equal(sizeOf(box).width / shape[1], sizeOf(box).height / shape[0]);
      assert.ok(box.left >= area.left && box.right <= area.right);
      assert.ok(box.top >= area.top && box.bottom <= area.bottom);
      assert.ok(!boxes.slice(0, i).some((other) => overlaps(box, other)));
    }
  }
});

test("a ray's outline joins neighbours, but not the two ends of successive rows", () => {
  const pixels = range(6).map((j) => boxOf({ width: 1, height: 1 }, j % 3, Math.floor(j / 3)));
  assert.equal(rayOutline([1, 2, 0, 0, -1, 0], pixels, 3).length, 8);
  assert.equal(rayOutline([0, 0, 1, 1, 0, 0], pixels, 3).length, 8);
  assert.equal(rayOutline([1, 1, 1, 1, 1, 1], pixels, 3).length, 10);
});
