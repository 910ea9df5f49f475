// Several elements, and other codes' unstructured meshes, with default options.
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { median, range } from "d3-array";
import { prepare } from "../src/api/prepare.ts";
import { unstructuredQuality } from "../src/mesh/unstructured/quality.ts";
import { solve, type Result, type SolveOptions } from "../src/node.ts";
import { nodeEnvironment } from "../src/node/environment.ts";
import { arrangement } from "./arrangements.ts";
import { converged, measure, within, type Check, type Measure } from "./check.ts";
import { runToEnd } from "./run-to-end.ts";

const COUNT = 1e-4;
const SEEDS = range(1, 31);
const ARRANGED = { mach: 0.2, alpha: 4, reynolds: 3e6 } as const;
/** The stowed chord of the mesh of the JAXA workshop, in metres. */
const JAXA_CHORD = 0.4572;
const HIGH_LIFT = { mach: 0.17, alpha: 5.5, reynolds: 1.71e6 } as const;

const onGpu = (options: SolveOptions): Promise<Result> => solve({ ...options, backend: "gpu" });

const settles = (result: Result, most: number): Measure[] => [
  converged(result),
  measure("cycles", result.cycles, 1, most),
];

function published(dataDir: string): Check[] {
  const shapeOf = (folder: string, ...files: string[]): SolveOptions["shape"] => ({
    elements: files.map((file) => ({ airfoil: join(dataDir, "multielement", folder, file) })),
  });
  const check = (name: string, options: SolveOptions, bands: (result: Result) => Measure[]): Check => ({
    name,
    quick: false,
    async run() {
      const result = await onGpu(options);
      return [...settles(result, options.reynolds ? 100 : 30), ...bands(result)];
    },
  });
  // Van den Berg's angle, CL and CD.
  const tunnel = [[6, 2.42, 0.023], [10.1, 2.88, 0.0324], [13.1, 3.15, 0.0446]]; // prettier-ignore
  return [
    check(
      "Williams' two elements",
      { shape: shapeOf("williams", "main_exact.csv", "flap_exact.csv"), mach: 0.05 },
      ({ cl, cd }) => [within("CL", cl, 3.7386, 0.015), measure("CD", cd, -0.005, 0.005)],
    ),
    ...tunnel.map(([alpha, lift, drag]) =>
      check(
        `NLR 7301 with flap, ${alpha} degrees`,
        { shape: shapeOf("nlr7301", "main.dat", "flap.dat"), mach: 0.185, reynolds: 2.51e6, alpha },
        ({ cl, cd }) => [within("CL", cl, lift, 0.04), measure("CD", cd, 0.9 * drag, 1.35 * drag)],
      ),
    ),
    check(
      "30P30N on our mesh",
      { shape: shapeOf("30p30n", "slat.dat", "main.dat", "flap.dat"), ...HIGH_LIFT },
      ({ cl, cd }) => [within("CL", cl, 2.896, 0.02), within("CD", cd, 0.0428, 0.12)],
    ),
    check(
      "30P30N on SU2's mesh",
      {
        shape: join(dataDir, "multielement/30p30n/2D_L1_coarse_r1.su2.gz"),
        refChord: JAXA_CHORD,
        ...HIGH_LIFT,
      },
      ({ cl }) => [measure("CL", cl, 2.79, 2.9)],
    ),
    check(
      "NACA 0012 on SU2's mesh",
      { shape: join(dataDir, "meshes/unstructured/mesh_NACA0012_inv.su2"), mach: 0.8, alpha: 1.25 },
      ({ cl, cd }) => [measure("CL", cl, 0.32, 0.36), measure("CD", cd, 0.0205, 0.0235)],
    ),
  ];
}

const SINGLES: Record<string, SolveOptions> = {
  "NACA 0012, Mach 0.8": { shape: "naca0012", mach: 0.8, alpha: 1.25 },
  "NACA 2412, Mach 0.5": { shape: "naca2412", mach: 0.5, alpha: 2 },
  "NACA 0012, turbulent": { shape: "naca0012", mach: 0.3, alpha: 4, reynolds: 6e6 },
  "RAE 2822, turbulent": { shape: "rae2822", mach: 0.729, alpha: 2.31, reynolds: 6.5e6 },
};

async function bothTopologies(options: SolveOptions): Promise<Measure[]> {
  const [block, own] = [await onGpu(options), await onGpu({ ...options, topology: "unstructured" })];
  return [
    ...settles(own, options.reynolds ? 100 : 30),
    within("CL over the block's", Number(own.cl) / Number(block.cl), 1, 0.01),
    measure("CD less the block's, in counts", (Number(own.cd) - Number(block.cd)) / COUNT, -3, 3),
  ];
}

async function arrangementsMesh(): Promise<Measure[]> {
  let [sound, widest] = [0, 0];
  for (const seed of SEEDS) {
    for (const reynolds of [undefined, ARRANGED.reynolds]) {
      const { plan } = await prepare({ shape: arrangement(seed), reynolds }, nodeEnvironment);
      const made = await plan.makeUnstructured?.();
      const quality = made && unstructuredQuality(made.mesh);
      sound += Number(quality?.badCells === 0);
      widest = Math.max(widest, quality?.angles.most ?? NaN);
    }
  }
  return [
    measure("sound meshes", sound, 2 * SEEDS.length, 2 * SEEDS.length),
    measure("largest angle", widest, 60, 150),
  ];
}

async function arrangementsConverge(reynolds?: number): Promise<Measure[]> {
  const counts: number[] = [];
  for (const seed of SEEDS) {
    const { status, cycles } = await onGpu({ shape: arrangement(seed), ...ARRANGED, reynolds });
    console.log(`    seed ${seed}: ${status} after ${cycles} cycles`);
    if (status === "converged") counts.push(cycles);
  }
  return [
    measure("converged", counts.length, 27, SEEDS.length),
    measure("median cycles", median(counts), 1, reynolds ? 100 : 30),
  ];
}

async function gmshWing(): Promise<Measure[]> {
  await runToEnd(process.execPath, ["scripts/setup.mjs", "gmsh"]);
  const scratch = await mkdtemp(join(tmpdir(), "sonicline-gmsh-"));
  const flow = { mach: 0.7, alpha: 3 };
  const meshed = async (fuselage: number): Promise<Result> => {
    const shape = join(scratch, "wing.msh");
    await runToEnd("gmsh", [
      "-3",
      "-v",
      "1",
      "meshes/wing-fuselage.geo",
      "-setnumber",
      "fuselage",
      `${fuselage}`,
      "-o",
      shape,
    ]);
    return onGpu({ shape, ...flow });
  };
  try {
    const [body, wing, block] = [
      await meshed(1),
      await meshed(0),
      await onGpu({ shape: "meshes/wing-swept.json", ...flow }),
    ];
    return [
      converged(body, "with the fuselage, converged"),
      converged(wing, "alone, converged"),
      within("alone, CL over the block's", Number(wing.cl) / Number(block.cl), 1, 0.04),
    ];
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

export function elementChecks(dataDir: string): Check[] {
  return [
    ...published(dataDir),
    ...Object.entries(SINGLES).map(([name, options]) => ({
      name: `Unstructured against a block: ${name}`,
      quick: false,
      run: () => bothTopologies(options),
    })),
    { name: "Seeded arrangements mesh", quick: false, run: arrangementsMesh },
    { name: "Seeded arrangements converge, Euler", quick: false, run: () => arrangementsConverge() },
    {
      name: "Seeded arrangements converge, turbulent",
      quick: false,
      run: () => arrangementsConverge(ARRANGED.reynolds),
    },
    { name: "A wing and fuselage from Gmsh", quick: false, run: gmshWing },
  ];
}
