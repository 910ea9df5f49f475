import { expect, test } from "vitest";
import { prepare } from "../../src/api/prepare.ts";
import { computeMetrics } from "../../src/mesh/metrics.ts";
import { wallOf, centreOf } from "../../src/mesh/wall.ts";
import { nodeEnvironment } from "../../src/node/environment.ts";
import type { WallFlow } from "../../src/results/surface.ts";
import { cutWing } from "../../src/results/wing-cut.ts";
import { inducedDrag, type TracePoint } from "../../src/results/wing-loads.ts";

/** A wing of half span 4 and aspect ratio 8 with this loading, in strips that are even in Glauert's angle. */
function dragOf(load: (station: number) => number, height: (y: number) => number = () => 0) {
  const edges = Array.from({ length: 81 }, (_, n) => Math.sin((Math.PI * n) / 160));
  const loading = edges.slice(1).map((outer, n) => {
    const [station, width] = [(outer + edges[n]) / 2, outer - edges[n]];
    return { station, width, chord: 0.01, cl: NaN, load: load(station) };
  });
  return inducedDrag(
    loading,
    edges.map((edge): TracePoint => [4 * edge, height(4 * edge)]),
    4,
  );
}
const ellipse = (station: number) => Math.sqrt(1 - station ** 2);

test("elliptic loading has the least induced drag, CL^2 / (pi A)", () => {
  const { cdInduced, spanEfficiency } = dragOf(ellipse);
  expect(cdInduced / ((Math.PI / 4) ** 2 / (8 * Math.PI))).toBeCloseTo(1, 2);
  expect(spanEfficiency).toBeCloseTo(1, 3);
});

test("bell and triangular loadings have their known efficiencies", () => {
  expect(dragOf((station) => ellipse(station) ** 3).spanEfficiency).toBeCloseTo(0.75, 2);
  expect(dragOf((station) => 1 - station).spanEfficiency).toBeCloseTo(1 / (2 * Math.LN2), 2);
});

test("a wake bent into a half circle reaches an efficiency of 1.5", () => {
  // Cone's optimum for this arc: the circulation is the jump in potential across it as it moves down.
  const { spanEfficiency } = dragOf(
    (station) => Math.sqrt(ellipse(station) * (1 + ellipse(station))),
    (y) => 4 * (1 - ellipse(y / 4)),
  );
  expect(spanEfficiency).toBeCloseTo(1.5, 1);
});

test("a wing with no loading has no efficiency", () => {
  expect(dragOf(() => 0)).toEqual({ cdInduced: 0, spanEfficiency: null });
});

test("a cut recovers a pressure that is linear in y, and the local chord", async () => {
  const { mesh } = (await prepare({ shape: "onera-m6", cells: "48x8x12" }, nodeEnvironment)).plan.make();
  const metrics = computeMetrics({ ...mesh, reference: { chord: 1, area: 1, quarterChord: [0, 0, 0] } });
  const faces = wallOf(mesh).map((face): WallFlow => {
    const centre = centreOf(metrics, face);
    return { ...face, centre, cp: 2 * centre[1], area: [0, 0, 1], shear: [0, 0, 0], cf: 0, yPlus: 0 };
  });
  const cut = cutWing(mesh, faces, 0.5);
  expect(cut.y).toBeCloseTo(1.1963 / 2, 12);
  expect(cut.chord).toBeCloseTo((0.81049 + 0.45591) / 2, 6);
  for (const cp of cut.cp) expect(cp).toBeCloseTo(1.1963, 12);
  expect(cut.z[1]).toBeGreaterThan(0);
  expect(Math.max(...cut.z)).toBeCloseTo(0.0487, 2);
  for (const station of [0, 0.5, 1]) {
    const { x } = cutWing(mesh, faces, station);
    expect(Math.min(...x)).toBeCloseTo(0, 2);
    expect(Math.max(...x)).toBeCloseTo(1, 1);
  }
});
