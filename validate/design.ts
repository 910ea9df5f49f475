// Designs: the published problems, and seeded ones with no option touched.
import { join } from "node:path";
import { max, pairs, range } from "d3-array";
import { seeded } from "../scripts/fuzz/mutate.ts";
import { prepare } from "../src/api/prepare.ts";
import { Profile } from "../src/geometry/profile.ts";
import { writeSurfaceCsv } from "../src/io/result/tables.ts";
import { design, solve, type Design, type DesignOptions, type SolveOptions } from "../src/node.ts";
import { nodeEnvironment } from "../src/node/environment.ts";
import { measure, type Check, type Measure } from "./check.ts";

const counts = (cd: number | null | undefined): number => 1e4 * (cd ?? NaN);
const STATIONS = range(1, 100).map((n) => n / 100);

/** The heights of a section's two surfaces at each station of a unit chord. */
async function surfacesOf(shape: SolveOptions["shape"]): Promise<number[][]> {
  const { section } = (await prepare({ shape }, nodeEnvironment)).plan;
  if (!section) throw new Error("The shape is not a section.");
  const profile = new Profile(section.surface, { chord: 1, leadingEdge: [0, 0], trailingEdge: [1, 0] });
  return [1, -1].map((side) =>
    STATIONS.map((station) => profile.at(station)).map(
      ({ thickness, camber }) => camber + (side * thickness) / 2,
    ),
  );
}

/** How often the curvature of a surface turns from over 0.1 per chord one way to as much the other. */
function reversals(all: readonly number[]): number {
  // Over shorter steps, the rounding of a given file would count.
  const heights = all.filter((_, n) => n % 4 === 0);
  const curvatures = pairs(
    pairs(heights, (a, b) => b - a),
    (a, b) => (b - a) / 0.04 ** 2,
  );
  return pairs(curvatures.filter((curvature) => Math.abs(curvature) > 0.1)).filter(([a, b]) => a * b < 0)
    .length;
}

function feasible({ limits }: Design): Measure {
  return measure("limits that are not met", limits.filter(({ met }) => !met).length, 0, 0);
}

function gain({ baseline, optimum }: Design["points"], index = 0): number {
  return 100 * (1 - counts(optimum[index].cd) / counts(baseline[index].cd));
}

async function adodg2(): Promise<Measure[]> {
  const found = await design({ shape: "rae2822", mach: 0.734, cl: 0.824, reynolds: 6.5e6, minCm: -0.092 });
  const { baseline, optimum, finer } = found;
  return [
    measure("converged", Number(found.status === "converged"), 1, 1),
    measure("iterations", found.iterations, 1, 60),
    // Published baselines are near 200, on meshes of second order. Ours is 190 on the finer mesh.
    measure("baseline, counts", counts(baseline.cd), 185, 210),
    measure("optimum, counts", counts(optimum.cd), 100, 115),
    measure("optimum on the finer mesh, counts", counts(finer.optimum[0].cd), 100, 125),
    measure("CL", optimum.cl, 0.823, 0.825),
    measure("CM", optimum.cm, -0.0925, 0),
    measure("share of the area", (optimum.geometry?.area ?? 0) / (baseline.geometry?.area ?? 0), 0.999, 2),
  ];
}

async function adodg1(): Promise<Measure[]> {
  const found = await design({ shape: "naca0012", mach: 0.85, alpha: 0, minLocalThickness: 1 });
  const [[before], [after]] = [await surfacesOf("naca0012"), await surfacesOf(found.shape)];
  return [
    measure("baseline, counts", counts(found.baseline.cd), 465, 475),
    measure("optimum, counts", counts(found.optimum.cd), 0, 110),
    measure("optimum on the finer mesh, counts", counts(found.finer.optimum[0].cd), 0, 110),
    measure(
      "the most that a surface has sunk, in chords",
      max(before, (height, n) => height - after[n]),
      -1,
      2e-5,
    ),
  ];
}

async function oneraM6(): Promise<Measure[]> {
  const found = await design({ shape: "onera-m6", mach: 0.84, cl: 0.286, maxIterations: 20 });
  return [
    measure("less drag, %", gain(found.points), 12, 50),
    measure("less drag on the finer mesh, %", gain(found.finer), 12, 50),
    measure("CL", found.optimum.cl, 0.2857, 0.2863),
    measure("least thickness", found.limits.find(({ name }) => name === "minThickness")?.value, 0.097, 0.2),
    feasible(found),
  ];
}

async function threePoints(): Promise<Measure[]> {
  const found = await design({
    shape: "rae2822",
    mach: [0.7, 0.74, 0.77],
    cl: [0.9, 0.75, 0.55],
    maxIterations: 16,
  });
  return [
    ...range(3).map((n) => measure(`less drag at point ${n + 1}, %`, gain(found.points, n), 0, 100)),
    feasible(found),
  ];
}

async function inverse(): Promise<Measure[]> {
  const flow = { mach: 0.6, alpha: 2 };
  const known = { shape: "naca2412", trailingEdge: "closed" } as const;
  const { surface } = await solve({ ...known, ...flow });
  const found = await design({ shape: "naca0012", ...flow, targetCp: surface && writeSurfaceCsv(surface) });
  const [wanted, got] = [await surfacesOf(known.shape), await surfacesOf(found.shape)].map((sides) =>
    sides.flat(),
  );
  return [
    measure(
      "largest miss of the section, in chords",
      max(wanted, (height, n) => Math.abs(height - got[n])),
      0,
      1e-4,
    ),
  ];
}

/** Inviscid flows have a shock, as they would otherwise have no drag to lose. */
function seededCases(dataDir: string): DesignOptions[] {
  const random = seeded(18);
  const between = (least: number, most: number, digits: number): number =>
    Number((least + random() * (most - least)).toFixed(digits));
  const files = [
    "airfoils/clarky.dat",
    "airfoils/sc20714.dat",
    "airfoils/nlr7301.dat",
    "uiuc/ah79100b.dat",
  ].map((name) => join(dataDir, name));
  return [...files, "naca23012", "naca64-212", "naca4415", "naca0009", "naca2410", "naca65-410"].map(
    (shape, n) => ({
      shape,
      cl: between(0.3, 0.8, 2),
      ...(n % 2 === 0
        ? { mach: between(0.72, 0.8, 3) }
        : { mach: between(0.2, 0.76, 3), reynolds: between(1, 9, 0) * 1e6 }),
    }),
  );
}

async function untouched(options: DesignOptions): Promise<Measure[]> {
  const found = await design(options);
  const [before, after] = [await surfacesOf(options.shape), await surfacesOf(found.shape)].map(
    (sides) => max(sides, reversals) ?? NaN,
  );
  return [
    measure(
      `less drag, %, from ${counts(found.baseline.cd).toFixed(1)} counts in ${found.iterations} iterations`,
      gain(found.points),
      1e-3,
      200,
    ),
    measure("reversals of curvature on a surface", after, 0, before + 4),
    feasible(found),
  ];
}

export function designChecks(dataDir: string): Check[] {
  const named: [string, Check["run"]][] = [
    ["ADODG case 2", adodg2],
    ["ADODG case 1", adodg1],
    ["ONERA M6", oneraM6],
    ["three points", threePoints],
    ["a known section's Cp", inverse],
    ...seededCases(dataDir).map((options, n): [string, Check["run"]] => [
      `seeded ${n + 1}, ${String(options.shape).replace(/.*[/\\]/, "")} at Mach ${options.mach}, CL ${options.cl}, ${options.reynolds ? `Reynolds ${options.reynolds}` : "Euler"}`,
      () => untouched(options),
    ]),
  ];
  return named.map(([name, run]) => ({ name: `Design: ${name}`, quick: false, run }));
}
