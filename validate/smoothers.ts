// Every smoother against the others, against itself on one grid, and against its paper.
import { solve, type Result, type SolveOptions } from "../src/node.ts";
import { SMOOTHERS } from "../src/solver/smoothers/index.ts";
import { converged, measure, within, type Check, type Measure } from "./check.ts";

type Smoother = keyof typeof SMOOTHERS;

const ALL = Object.keys(SMOOTHERS) as Smoother[];
const SECTION = { shape: "naca0012", cells: "128x32", backend: "gpu" } as const;
const TRANSONIC = { ...SECTION, mach: 0.8, alpha: 1.25 } as const;
const WING = { shape: "onera-m6", cells: "64x12x16", mach: 0.84, alpha: 3.06, backend: "gpu" } as const;
const LAMINAR = {
  ...SECTION,
  cells: "96x24",
  mach: 0.5,
  alpha: 3,
  reynolds: 500,
  model: "laminar",
  spatialOrder: 2,
} as const;
const SAME_LIFT = 1e-4;
const MULTIGRID_GAIN = 4;

const except = (refused: Smoother): Smoother[] => ALL.filter((smoother) => smoother !== refused);

/** The lift of each smoother, less that of a run that has converged much further. */
async function sameLift(options: SolveOptions, smoothers: Smoother[], orders = 6): Promise<Measure[]> {
  const exact = await solve({ ...options, orders: orders + 4 });
  const measures = [converged(exact, "reference converged")];
  for (const smoother of smoothers) {
    const { status, cl } = await solve({ ...options, smoother, orders });
    const error = status === "converged" ? (cl ?? NaN) - (exact.cl ?? NaN) : NaN;
    measures.push(measure(`${smoother}, CL error`, error, -SAME_LIFT, SAME_LIFT));
  }
  return measures;
}

/** The single grid is stopped at twice the gain that is asked for, so larger gains read as that. */
async function multigridGains(): Promise<Measure[]> {
  const measures: Measure[] = [];
  for (const smoother of ALL) {
    const options = { ...TRANSONIC, scheme: "matrix", smoother, orders: 5 } as const;
    const multigrid = await solve(options);
    const single = await solve({ ...options, levels: 1, maxCycles: 2 * MULTIGRID_GAIN * multigrid.cycles });
    const sound = multigrid.status === "converged" && single.status !== "diverged";
    measures.push(
      measure(smoother, sound ? single.cycles / multigrid.cycles : NaN, MULTIGRID_GAIN, Infinity),
    );
  }
  return measures;
}

async function machRange(smoother: Smoother): Promise<Measure[]> {
  const measures: Measure[] = [];
  for (const topology of ["o", "c"] as const) {
    for (const mach of [0.05, 0.3, 0.6, 0.85, 1.1, 1.5]) {
      const result = await solve({ ...SECTION, smoother, topology, mach, alpha: 2 });
      measures.push(converged(result, `Mach ${mach}, topology ${topology}`));
    }
  }
  return measures;
}

/** Witherden, Jameson and Zingg 2017, table 1, on evenly spaced meshes. With the tighter tail of edition 2, RAE 2822's drag is 1.2% off. */
async function fiveCycles(): Promise<Measure[]> {
  const measures: Measure[] = [];
  for (const flow of [TRANSONIC, { ...SECTION, shape: "rae2822", mach: 0.75, alpha: 3 }]) {
    const { history, cl, cd } = await solve({
      ...flow,
      scheme: "cusp",
      smoother: "sgs",
      orders: 5,
      edition: 1,
    });
    measures.push(
      within(`${flow.shape}, CL`, history[4].cl, cl ?? NaN, 0.01),
      within(`${flow.shape}, CD`, history[4].cd, cd ?? NaN, 0.01),
    );
  }
  return measures;
}

/** The first cycle from which CL and CD stay within 1% of their last values. */
function cyclesToSettle({ history }: Result): number {
  const last = history[history.length - 1];
  const off = (value: number, final: number): boolean => Math.abs(value / final - 1) > 0.01;
  return 2 + history.findLastIndex(({ cl, cd }) => off(cl, last.cl) || off(cd, last.cd));
}

/** Jameson and Yoon 1986 settle in under 50 cycles on 128x32, and Caughey 1987 in 60 on a C-mesh of 192x32. */
async function adiCycles(): Promise<Measure[]> {
  const block = await solve({ ...TRANSONIC, smoother: "adi", orders: 5 });
  const diagonal = await solve({
    ...TRANSONIC,
    smoother: "diagonal-adi",
    topology: "c",
    cells: "192x32",
    orders: 9,
  });
  return [
    converged(block, "adi converged"),
    measure("adi, cycles to 1%", cyclesToSettle(block), 1, 50),
    converged(diagonal, "diagonal-adi, 9 orders"),
    measure("diagonal-adi, cycles to 1%", cyclesToSettle(diagonal), 1, 60),
  ];
}

export function smootherChecks(): Check[] {
  const matrix = { scheme: "matrix" } as const;
  return [
    { name: "Smoothers agree, matrix", quick: true, run: () => sameLift({ ...TRANSONIC, ...matrix }, ALL) },
    {
      name: "Smoothers agree, JST on a C-mesh",
      quick: false,
      run: () => sameLift({ ...TRANSONIC, topology: "c" }, except("block-jacobi")),
    },
    {
      name: "Smoothers agree, wing",
      quick: false,
      run: () => sameLift({ ...WING, ...matrix }, except("adi"), 5),
    },
    { name: "Smoothers agree, laminar", quick: false, run: () => sameLift(LAMINAR, ALL, 7) },
    { name: "Multigrid gain of each smoother", quick: true, run: multigridGains },
    { name: "Nonlinear SGS after five cycles", quick: true, run: fiveCycles },
    { name: "ADI cycle counts", quick: false, run: adiCycles },
    ...ALL.map((smoother) => ({
      name: `Mach range, ${smoother}`,
      quick: false,
      run: () => machRange(smoother),
    })),
  ];
}
