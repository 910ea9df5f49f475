// Predicted transition and the boundary layer's outputs, on small meshes.
import { minIndex } from "d3-array";
import { beforeAll, expect, test } from "vitest";
import { Session } from "../../src/api/session.ts";
import { xfoilFiles } from "../../src/io/polar/xfoil.ts";
import { layerPlots } from "../../src/io/report/plots.ts";
import { writeProfilesCsv, writeSurfaceCsv } from "../../src/io/result/tables.ts";
import { nodeEnvironment } from "../../src/node/environment.ts";
import { polar, solve } from "../api/library.ts";

const FLOW = { shape: "naca2412", cells: "128x32", mach: 0.3, alpha: 2, reynolds: 3e6, backend: "gpu" };
const FREE = { ...FLOW, ncrit: 9 };
const text = (bytes) => new TextDecoder().decode(bytes);

let free, turbulent;
beforeAll(async () => {
  [free, turbulent] = [await solve({ ...FREE, profiles: [0.15, 0.9] }), await solve(FLOW)];
});

// XFOIL 6.99 has transition at 0.414 and 0.726.
test("transition is near XFOIL's, and takes away a third of the friction", () => {
  expect(free.status).toBe("converged");
  expect(Math.abs(free.transition.upper - 0.414)).toBeLessThan(0.05);
  expect(Math.abs(free.transition.lower - 0.726)).toBeLessThan(0.08);
  expect(free.cdFriction).toBeLessThan(0.67 * turbulent.cdFriction);
  expect(turbulent.transition).toEqual({ upper: 0, lower: 0 });
});

test("the surface has the layer, laminar ahead of the front and turbulent behind", () => {
  const { x, shapeFactor, amplification, displacementThickness, momentumThickness } = free.surface;
  const upperAt = (place) => minIndex(x, (value, n) => (n > minIndex(x) ? Math.abs(value - place) : NaN));
  const [ahead, behind] = [upperAt(0.2), upperAt(0.8)];
  expect(shapeFactor[ahead]).toBeGreaterThan(2.5);
  expect(shapeFactor[behind]).toBeLessThan(1.8);
  expect(displacementThickness[behind] / momentumThickness[behind]).toBeCloseTo(shapeFactor[behind], 10);
  expect(amplification[ahead]).toBeLessThan(7);
  expect(amplification[behind]).toBeCloseTo(9, 0);
  expect(Math.max(...turbulent.surface.amplification)).toBeLessThan(0.01);
});

test("the momentum thicknesses near the tail account for the drag, by Squire and Young", () => {
  const { x, cp, shapeFactor, momentumThickness } = turbulent.surface;
  const ends = [x.findIndex((value) => value < 0.95), x.findLastIndex((value) => value < 0.95)];
  const [lower, upper] = ends.map(
    (n) => 2 * momentumThickness[n] * (1 - cp[n]) ** ((shapeFactor[n] + 5) / 4),
  );
  expect(Math.abs((lower + upper) / turbulent.cd - 1)).toBeLessThan(0.15);
});

test("friction is positive on both sides of a stagnation point that lies under the nose", () => {
  const { cf, cp, x } = turbulent.surface;
  expect(minIndex(cp, (value) => -value)).toBeLessThan(minIndex(x));
  expect(cf.filter((value, n) => value < 0 && x[n] < 0.9)).toEqual([]);
});

test("profiles rise from the wall to the outer flow, and are in the files and the report", () => {
  expect(free.profiles.map(({ surface, x }) => `${surface} ${x}`)).toEqual([
    "upper 0.15",
    "lower 0.15",
    "upper 0.9",
    "lower 0.9",
  ]);
  for (const { heights, speeds } of free.profiles) {
    expect(heights).toEqual(heights.toSorted((a, b) => a - b));
    expect(speeds[0]).toBe(0);
    expect(speeds.at(-1)).toBeCloseTo(1, 6);
  }
  expect(free.profiles[2].heights.at(-1)).toBeGreaterThan(5 * free.profiles[0].heights.at(-1));
  expect(text(writeProfilesCsv(free.profiles))).toMatch(/^x,side,height,speed\n0.15,1,0,0\n/);
  expect(text(writeSurfaceCsv(free.surface))).toMatch(
    /^x,y,cp,cf,displacementThickness,momentumThickness,shapeFactor,amplification\n/,
  );
  expect(layerPlots(free)).toHaveLength(2);
});

test("each case of a batch has its own front, and the XFOIL file has them", async () => {
  const { points } = await polar({ ...FREE, alpha: [2, 4] });
  expect(points[0].transition).toEqual(free.transition);
  expect(points[1].transition.upper).toBeLessThan(free.transition.upper - 0.05);
  const lines = text(xfoilFiles("NACA 2412", points)[0][1]).trimEnd().split("\n");
  expect(lines[7]).toMatch(/xtrf = +1.000 \(top\) +1.000/);
  expect(lines[8]).toMatch(/Ncrit = +9.000$/);
  const { upper, lower } = points[1].transition;
  expect(lines[13].trim().split(/ +/).slice(5)).toEqual([upper.toFixed(4), lower.toFixed(4)]);
});

test("whichever of a trip and the prediction comes first holds", async () => {
  const { transition } = await solve({ ...FREE, transition: [0.9, 0.2] });
  expect(transition.upper).toBeCloseTo(free.transition.upper, 1);
  expect(transition.lower).toBeCloseTo(0.2, 6);
});

test("a checkpoint keeps the fronts, and belongs to its ncrit", async () => {
  let resumeFrom;
  await solve({ ...FREE, maxCycles: 2 }, { onCheckpoint: (bytes) => void (resumeFrom = bytes) });
  const { transition, cd, cycles } = await solve(FREE, { resumeFrom });
  expect({ transition, cd, cycles }).toEqual({
    transition: free.transition,
    cd: free.cd,
    cycles: free.cycles,
  });
  await expect(solve({ ...FREE, ncrit: 5 }, { resumeFrom })).rejects.toThrow(/its ncrit is 9/);
});

test("defect correction converges the flow with its fronts", async () => {
  const { status, cd } = await solve({ ...FREE, orders: 8 });
  expect(status).toBe("converged");
  expect(Math.abs(cd - free.cd)).toBeLessThan(1e-4);
});

test("a swept wing is warned of crossflow", async () => {
  const session = await Session.open(
    { shape: "onera-m6", cells: "48x16x8", reynolds: 3e6, ncrit: 9, backend: "cpu" },
    nodeEnvironment,
  );
  session.close();
  expect(session.warnings).toContainEqual(expect.stringMatching(/swept by 30 degrees. Crossflow/));
});

test.each([
  [{ reynolds: undefined }, /ncrit needs a viscous flow/],
  [{ model: "laminar" }, /transport equation.*not laminar/],
  [{ model: "johnson-king" }, /transport equation.*not johnson-king/],
  [{ duration: 1 }, /steady flow/],
  [{ ncrit: 0 }, /ncrit must be a number from 0.1 to 30/],
])("%o is refused", (change, message) => expect(solve({ ...FREE, ...change })).rejects.toThrow(message));
