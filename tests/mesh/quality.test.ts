import { expect, test } from "vitest";
import { Boundary, sideSize } from "../../src/mesh/mesh.ts";
import { formatQuality, meshQuality } from "../../src/mesh/quality.ts";

function block(dimension, cells, place) {
  const points = [];
  for (let k = 0; k <= (dimension === 3 ? cells[2] : 0); k++) {
    for (let j = 0; j <= cells[1]; j++) for (let i = 0; i <= cells[0]; i++) points.push(...place(i, j, k));
  }
  const code = (side) => (side === 2 ? Boundary.wall : side === 3 ? Boundary.farField : Boundary.symmetry);
  const boundaries = Array.from({ length: 2 * dimension }, (_, side) =>
    new Int32Array(sideSize(cells, side >> 1)).fill(code(side)),
  );
  return {
    dimension,
    cells,
    points: Float64Array.from(points),
    boundaries,
    reference: { chord: 2, area: 2, quarterChord: [0, 0, 0] },
  };
}

test.each([2, 3])("a sheared, stretched block in %dD has its known figures", (dimension) => {
  const y = [0, 1, 3, 7];
  const quality = meshQuality(
    block(dimension, [4, 3, dimension - 1], (i, j, k) => [
      10 * i + y[j] * Math.tan(Math.PI / 6),
      y[j],
      3 * k,
    ]),
  );
  expect(quality.leastVolume).toBeCloseTo(dimension === 2 ? 10 : 30, 10);
  expect(quality.firstBadCell).toBeUndefined();
  for (const angle of [...Object.values(quality.skew), ...Object.values(quality.wallOrthogonality)])
    expect(angle).toBeCloseTo(30, 9);
  quality.stretching.forEach((ratio, a) => expect(ratio).toBeCloseTo([1, 2, 1][a], 10));
  expect(quality.aspectRatio).toBeCloseTo(10 * Math.cos(Math.PI / 6), 10);
  expect(quality.wallSpacing.most).toBeCloseTo(0.5, 10);
  expect(quality.farfield).toBeCloseTo(3.5 / Math.cos(Math.PI / 6), 10);
  expect(formatQuality(quality)).toMatch(/Inverted cells +none\nSkew +30.0 degrees/);
});

test.each([0, 1, 2])("a frustum along axis %d has its exact volume", (axis) => {
  const frustum = block(3, [1, 1, 1], (...index) =>
    index.map((value, a) => (a === axis ? value : value * (1 + index[axis]))),
  );
  expect(meshQuality(frustum).leastVolume).toBeCloseTo(7 / 3, 12);
});

test("the first inverted cell is named", () => {
  const quality = meshQuality(block(2, [4, 3, 1], (i, j) => [i, i === 3 && j === 2 ? -2 : j, 0]));
  expect([quality.badCells, quality.firstBadCell]).toEqual([2, [2, 1, 0]]);
  expect(formatQuality(quality)).toContain("2, the first at (2, 1)");
});
