// DPW-W1, the wing of the AIAA Drag Prediction Workshops, lofted from an entrant's pressure cuts. Lengths are in inches.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { group, mean, sum } from "d3-array";
import { sectionFromPoints } from "../src/geometry/section.ts";
import type { InlineWing } from "../src/io/wing/json.ts";
import { solve } from "../src/node.ts";
import { converged, interpolate, measure, numberRows, type Measure } from "./check.ts";

const INCH = 0.0254;
const PLANFORM = { rootChord: 10, tipChord: 5, halfSpan: 30, sweep: (17.2 * Math.PI) / 180 } as const;
export const DPW_FLOW = {
  mach: 0.76,
  alpha: 0.5,
  reynolds: 5e6,
  refArea: 225,
  refChord: 7.7778,
  momentRef: [6.0726, 0, 0],
} as const;
/** FELight's result in the eighth workshop, and how far from it ours may lie. */
const REFERENCE = { cl: [0.477, 0.012], cd: [0.02037, 0.0006], cm: [-0.0671, 0.004] } as const;
const CELLS = "320x128x32";

/** Points within this many chords of the tail are on the base. */
const BASE_DEPTH = 3e-4;
/** A cut lists both surfaces together by x. This many points each way always hold some of each. */
const NEIGHBOURS = 6;
/** The cuts scatter by up to 5e-4 chord, so a Chebyshev series is fitted. From 40 to 80 terms, CL varies by 0.002. */
const FIT = { terms: 64, samples: 400, points: 200 } as const;

/** A cut's z against the square root of x / c, which is negative on the lower surface. It is smooth through the nose. */
interface Cut {
  readonly y: number;
  z(root: number): number;
}

function cutOf(rows: readonly number[][]): Cut {
  const [xs, zs] = [1, 3].map((column) => rows.map((row) => row[column] / INCH));
  const [nose, chord] = [xs[0], xs[xs.length - 1] - xs[0]];
  const points = xs
    .map((x, n) => {
      const near = zs.slice(Math.max(0, n - NEIGHBOURS), n + NEIGHBOURS + 1);
      const side = 2 * zs[n] > Math.max(...near) + Math.min(...near) ? 1 : -1;
      return [side * Math.sqrt((x - nose) / chord), zs[n]];
    })
    .filter(([root]) => root ** 2 < 1 - BASE_DEPTH)
    .sort((a, b) => a[0] - b[0]);
  // Lift is very sensitive to the slope at the tail, so each surface runs on straight to its corner.
  const corner = (root: number, [end, ...before]: number[][]): number[] => {
    const from = before[NEIGHBOURS];
    return [root, end[1] + ((end[1] - from[1]) * (root - end[0])) / (end[0] - from[0])];
  };
  const outline = [corner(-1, points), ...points, corner(1, points.toReversed())];
  const [roots, heights] = [0, 1].map((axis) => outline.map((point) => point[axis]));
  // The listed y scatters by 2 mm, but x and z lie in one plane, which the leading edge gives.
  return { y: nose / Math.tan(PLANFORM.sweep), z: (root) => interpolate(roots, heights, root) };
}

/** The section at `y` of the ruled surface that fits the cuts best. */
function sectionAt(cuts: readonly Cut[], y: number, chord: number): InlineWing["sections"][number] {
  const middle = mean(cuts, (cut) => cut.y) ?? NaN;
  const spread = sum(cuts, (cut) => (cut.y - middle) ** 2);
  const weight = (cut: Cut): number => 1 / cuts.length + ((y - middle) * (cut.y - middle)) / spread;
  const angles = Array.from({ length: FIT.samples }, (_, n) => (Math.PI * (n + 0.5)) / FIT.samples);
  const samples = angles.map((angle) => sum(cuts, (cut) => weight(cut) * cut.z(Math.cos(angle))));
  const terms = Array.from(
    { length: FIT.terms },
    (_, order) =>
      ((order ? 2 : 1) / FIT.samples) * sum(angles, (angle, n) => samples[n] * Math.cos(order * angle)),
  );
  const coordinates = Array.from({ length: FIT.points + 1 }, (_, n): [number, number] => {
    const angle = (Math.PI * n) / FIT.points;
    return [chord * Math.cos(angle) ** 2, sum(terms, (term, order) => term * Math.cos(order * angle))];
  });
  // The airfoil keeps its own tilt, and is placed by its own chord line.
  const section = sectionFromPoints("DPW-W1", coordinates);
  const [x, z] = section.leadingEdge;
  return {
    airfoil: { coordinates },
    leadingEdge: [x + y * Math.tan(PLANFORM.sweep), y, z],
    chord: section.chord,
  };
}

/** The cuts lie on one ruled surface within their scatter, so a root and a tip section give the whole wing. */
export function dpwWing(dataDir: string): InlineWing {
  const text = readFileSync(join(dataDir, "wings/dpw_w1/cuts_fluent_a0.5.csv"), "utf8");
  const cuts = Array.from(group(numberRows(text.replaceAll(",", " ")), ([eta]) => eta).values(), cutOf);
  const { rootChord, tipChord, halfSpan } = PLANFORM;
  return { name: "DPW-W1", sections: [sectionAt(cuts, 0, rootChord), sectionAt(cuts, halfSpan, tipChord)] };
}

export async function dpwW1(dataDir: string): Promise<Measure[]> {
  const result = await solve({ shape: dpwWing(dataDir), ...DPW_FLOW, cells: CELLS, backend: "gpu" });
  const forces = (["cl", "cd", "cm"] as const).map((name) => {
    const [value, band] = REFERENCE[name];
    return measure(name.toUpperCase(), result[name], value - band, value + band);
  });
  return [converged(result), ...forces];
}
