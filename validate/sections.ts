// Blunt trailing edges and flaps, against other codes, the closed edge and thin-airfoil theory.
import { join } from "node:path";
import { nacaPoints } from "../src/geometry/naca.ts";
import { between, distance, type Point } from "../src/geometry/plane.ts";
import { solve, type SolveOptions } from "../src/node.ts";
import { converged, measure, within, type Check, type Measure } from "./check.ts";

type Flow = Omit<SolveOptions, "shape">;

const GPU = { backend: "gpu" } as const;
const HALF_COUNT = 5e-5;
/** EllipSys2D is incompressible. */
const SLOW = 0.1;

/** EllipSys2D's fully turbulent polars: alpha, CL and CD. */
const WIND_TURBINE_SECTIONS = [
  {
    name: "FFA-W3-360",
    reynolds: 1.3e7,
    liftBand: 0.08,
    dragShare: 0.15,
    points: [
      [0, 0.309, 0.0169],
      [4, 0.889, 0.0174],
    ],
  },
  {
    name: "SNL-FFA-W3-420FB",
    reynolds: 1e7,
    liftBand: 0.12,
    dragShare: 0.25,
    points: [
      [0, 0.351, 0.0229],
      [4, 0.883, 0.0251],
    ],
  },
] as const;

async function windTurbine(
  dataDir: string,
  section: (typeof WIND_TURBINE_SECTIONS)[number],
): Promise<Measure[]> {
  const { name, reynolds, liftBand, dragShare, points } = section;
  const shape = join(dataDir, "blunt/ffa_w3", `${name}.dat`);
  const measures: Measure[] = [];
  for (const [alpha, cl, cd] of points) {
    const result = await solve({ ...GPU, shape, mach: SLOW, reynolds, alpha });
    measures.push(
      converged(result, `converged at ${alpha} degrees, in ${result.cycles} cycles`),
      measure(`CL at ${alpha} degrees`, result.cl, cl - liftBand, cl + liftBand),
      within(`CD at ${alpha} degrees`, result.cd, cd, dragShare),
    );
  }
  return measures;
}

/** The published NACA 4412, whose base is capped by a half circle. */
function rounded4412(): Point[] {
  const points = nacaPoints("4412", "open", 100);
  const [lower, upper] = [points[0], points[points.length - 1]];
  const [[x, y], radius] = [between(lower, upper, 0.5), distance(lower, upper) / 2];
  const top = Math.atan2(upper[1] - y, upper[0] - x);
  const cap = Array.from({ length: 12 }, (_, n): Point => {
    const angle = top - (Math.PI * (n + 1)) / 12;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
  return [...points, ...cap.slice(0, -1), lower];
}

/** CFL3D with Spalart-Allmaras has CL 1.715 on the rounded edge and 1.721 on the closed one. */
async function roundedEdge(): Promise<Measure[]> {
  const flow = { ...GPU, mach: 0.09, reynolds: 1.52e6, alpha: 13.87 };
  const closed = await solve({ ...flow, shape: "naca4412" });
  const rounded = await solve({ ...flow, shape: { coordinates: rounded4412() } });
  return [
    converged(closed, "closed edge converged"),
    converged(rounded, "rounded edge converged"),
    within("CD", rounded.cd, 0.0285, 0.06),
    measure(
      `CL less the closed edge's ${closed.cl?.toFixed(3)}`,
      Number(rounded.cl) - Number(closed.cl),
      -0.015,
      0.015,
    ),
  ];
}

/** NACA 2412, thickened in proportion to x. */
function withGap(gap: number): SolveOptions["shape"] {
  const points = nacaPoints("2412", "closed", 80);
  return { coordinates: points.map(([x, y], k) => [x, y + (Math.sign(k - 80) * gap * x) / 2]) };
}

async function closingGap(flow: Flow): Promise<Measure[]> {
  const closed = await solve({ ...GPU, ...flow, shape: withGap(0) });
  const measures = [converged(closed)];
  let [lastGap, last] = [0, closed];
  for (const gap of [1e-5, 1e-4, 3e-4, 1e-3, 2e-3]) {
    const result = await solve({ ...GPU, ...flow, shape: withGap(gap) });
    const [from, liftShare, drag] = gap <= 1e-4 ? [closed, 0.003, HALF_COUNT] : [last, 0.02, 4 * HALF_COUNT];
    const change = `at a gap of ${gap}, from that at ${from === closed ? 0 : lastGap}`;
    measures.push(
      measure(`change in CL ${change}`, Number(result.cl) / Number(from.cl) - 1, -liftShare, liftShare),
      measure(`change in CD ${change}`, Number(result.cd) - Number(from.cd), -drag, drag),
    );
    [lastGap, last] = [gap, result];
  }
  return measures;
}

/** Both edges are run at the same lift where there is a shock, as its strength sets the pace. */
const PACED: readonly [file: string, flow: Flow][] = [
  ["airfoils/sc20714.dat", { mach: 0.7, alpha: 0 }],
  ["blunt/ffa_w3/SNL-FFA-W3-420FB.dat", { mach: 0.3, alpha: 4 }],
  ["airfoils/n0012.dat", { mach: 0.15, alpha: 10, reynolds: 6e6 }],
  ["airfoils/clarky.dat", { mach: 0.2, alpha: 4, reynolds: 3e6 }],
  ["airfoils/sc20714.dat", { mach: 0.72, cl: 0.7, reynolds: 1e7 }],
  ["blunt/ffa_w3/FFA-W3-360.dat", { mach: 0.2, alpha: 4, reynolds: 1.3e7 }],
];

async function cycles(dataDir: string): Promise<Measure[]> {
  const measures: Measure[] = [];
  for (const [file, flow] of PACED) {
    const request = { ...GPU, ...flow, shape: join(dataDir, file) };
    const [blunt, closed] = [await solve(request), await solve({ ...request, trailingEdge: "closed" })];
    const label = `${file}, ${blunt.options.model}: ${blunt.cycles} cycles over the closed edge's ${closed.cycles}`;
    measures.push(measure(label, blunt.status === "converged" ? blunt.cycles / closed.cycles : NaN, 0, 1.5));
  }
  return measures;
}

/** Glauert's lift for a flap on a thin airfoil, with the Prandtl-Glauert factor. */
function flapLift(hinge: number, degrees: number, mach: number): number {
  const angle = Math.acos(1 - 2 * hinge);
  return (2 * (Math.PI - angle + Math.sin(angle)) * ((degrees * Math.PI) / 180)) / Math.sqrt(1 - mach ** 2);
}

async function flaps(): Promise<Measure[]> {
  const measures: Measure[] = [];
  for (const [shape, hinge, degrees] of [
    ["naca0006", 0.75, 5],
    ["naca0012", 0.6, 2],
    ["naca0012", 0.75, 10],
    ["naca0012", 0.9, 20],
  ] as const) {
    const { cl } = await solve({ ...GPU, shape, mach: 0.2, flap: [hinge, degrees] });
    measures.push(
      measure(
        `${shape}, ${degrees} degrees at ${hinge}: CL over theory`,
        Number(cl) / flapLift(hinge, degrees, 0.2),
        0.85,
        1.15,
      ),
    );
  }
  return measures;
}

export function sectionChecks(dataDir: string): Check[] {
  const cruise = { mach: 0.5, alpha: 2 };
  return [
    ...WIND_TURBINE_SECTIONS.map((section) => ({
      name: `Blunt edge: ${section.name} against EllipSys2D`,
      quick: false,
      run: () => windTurbine(dataDir, section),
    })),
    { name: "Blunt edge: NACA 4412 rounded, against CFL3D", quick: false, run: roundedEdge },
    { name: "Blunt edge: a closing gap in Euler flow", quick: true, run: () => closingGap(cruise) },
    {
      name: "Blunt edge: a closing gap in turbulent flow",
      quick: false,
      run: () => closingGap({ ...cruise, reynolds: 6e6 }),
    },
    { name: "Blunt edge: cycles against the closed edge", quick: false, run: () => cycles(dataDir) },
    { name: "Flaps against thin-airfoil theory", quick: true, run: flaps },
  ];
}
