// Viscous flow against theory, other codes and the wind tunnel.
import { join } from "node:path";
import { solve, type Result } from "../src/node.ts";
import { converged, interpolate, meanRate, measure, within, type Check, type Measure } from "./check.ts";
import { case9Pressures, plotViscous, shockPosition, upperSurface } from "./viscous-plots.ts";

const GPU = { backend: "gpu" } as const;
const CASE_9 = {
  ...GPU,
  shape: "rae2822",
  mach: 0.73,
  alpha: 2.79,
  reynolds: 6.5e6,
  cells: "320x64",
} as const;
const TRIPPED_CASE_9 = { ...CASE_9, model: "baldwin-lomax", transition: 0.03 } as const;
const PLATE = "meshes/tmr/flatplate_137x97.p2dfmt";

function frictionAt({ surface }: Result, x: number): number {
  return interpolate(surface?.x ?? [], surface?.cf ?? [], x);
}

/** Blasius neglects the layer's own displacement, which adds 2% to the friction at a Reynolds number of 1e5. */
const laminarPlate = (dataDir: string): Promise<Result> =>
  solve({ ...GPU, shape: join(dataDir, PLATE), mach: 0.2, reynolds: 1e6, model: "laminar" });
const turbulentPlate = (dataDir: string): Promise<Result> =>
  solve({ ...GPU, shape: join(dataDir, PLATE), mach: 0.2, reynolds: 5e6 });
const lowSpeed = (alpha: number): Promise<Result> =>
  solve({ ...GPU, shape: "naca0012", cells: "512x128", mach: 0.15, reynolds: 6e6, alpha });

async function blasius(dataDir: string): Promise<Measure[]> {
  const result = await laminarPlate(dataDir);
  const stations = [0.25, 0.5, 1, 1.5];
  return [
    converged(result),
    ...stations.map((x) =>
      within(`Cf sqrt(Re_x) at x = ${x}`, frictionAt(result, x) * Math.sqrt(1e6 * x), 0.664, 0.02),
    ),
  ];
}

async function laminarAirfoil(): Promise<Measure[]> {
  const result = await solve({ ...GPU, shape: "naca0012", mach: 0.5, reynolds: 5000, model: "laminar" });
  return [
    converged(result),
    within("CD", result.cd, 0.0556, 0.03),
    within("pressure drag", result.cdPressure, 0.0228, 0.03),
    within("friction drag", result.cdFriction, 0.0328, 0.03),
  ];
}

async function plate(dataDir: string): Promise<Measure[]> {
  const result = await turbulentPlate(dataDir);
  return [converged(result), within("Cf at x = 0.97", frictionAt(result, 0.97), 0.002711, 0.015)];
}

/** CFL3D on 897x257, from the NASA Turbulence Modeling Resource. */
async function lowSpeedAirfoil(): Promise<Measure[]> {
  const measures: Measure[] = [];
  for (const [alpha, cl, cd] of [
    [0, 0, 0.00819],
    [10, 1.0909, 0.01231],
    [15, 1.5461, 0.02124],
  ]) {
    const result = await lowSpeed(alpha);
    measures.push(
      converged(result, `${alpha} degrees: converged`),
      cl === 0 ? measure("CL", result.cl, -1e-4, 1e-4) : within("CL", result.cl, cl, 0.02),
      within("CD", result.cd, cd, 0.06),
    );
  }
  return measures;
}

async function peersMesh(dataDir: string): Promise<Measure[]> {
  const shape = join(dataDir, "peers/rae2822_C_256x96.p2dfmt");
  const result = await solve({ ...GPU, shape, mach: 0.729, alpha: 2.31, reynolds: 6.5e6, vortex: false });
  return [
    converged(result),
    measure("CL", result.cl, 0.683, 0.715),
    measure("CD", result.cd, 0.0127, 0.0138),
  ];
}

async function case9(dataDir: string): Promise<Measure[]> {
  const result = await solve(TRIPPED_CASE_9);
  const offset = shockPosition(upperSurface(result, "cp")) - shockPosition(case9Pressures(dataDir).upper);
  return [
    converged(result),
    measure("CL", result.cl, 0.8, 0.87),
    measure("CD", result.cd, 0.0163, 0.0188),
    measure("shock position less the tunnel's", offset, -0.04, 0.04),
    measure("cycles to settled forces", result.cycles, 1, 40),
  ];
}

/** The published rate is of a second-order scheme. The first edition has that, and a mesh that never changes: others move the rate by 2% either way. */
async function tenOrders(): Promise<Measure[]> {
  const edition = 1;
  const [algebraic, transported] = [
    await solve({ ...TRIPPED_CASE_9, edition, orders: 10 }),
    await solve({ ...CASE_9, edition, orders: 10 }),
  ];
  const settled = await solve({ ...CASE_9, edition });
  return [
    ...[algebraic, transported, settled].map((result) => converged(result)),
    measure("Baldwin-Lomax: residual factor a cycle", meanRate(algebraic), 0, 0.745),
    measure("Spalart-Allmaras: residual factor a cycle", meanRate(transported), 0, 0.745),
    measure("cycles to settled forces", settled.cycles, 1, 15),
    within("settled CL over converged CL", Number(settled.cl) / Number(transported.cl), 1, 0.001),
    measure("settled CD less converged CD", Number(settled.cd) - Number(transported.cd), -5e-5, 5e-5),
  ];
}

async function thinWallCell(cells: string, liftTolerance: number, dragTolerance: number): Promise<Measure[]> {
  const thin = { ...CASE_9, cells, wallSpacing: 1e-6 };
  const [gpu, cpu] = [await solve(thin), await solve({ ...thin, backend: "cpu" })];
  return [
    ...[gpu, cpu].map((result) => converged(result)),
    measure("GPU CL less f64 CL", Number(gpu.cl) - Number(cpu.cl), -liftTolerance, liftTolerance),
    measure("GPU CD less f64 CD", Number(gpu.cd) - Number(cpu.cd), -dragTolerance, dragTolerance),
  ];
}

/** CFL3D on 1.08 million cells. The Reynolds number is 14.6 million on the root chord. */
async function viscousWing(): Promise<Measure[]> {
  const result = await solve({
    ...GPU,
    shape: "onera-m6",
    mach: 0.84,
    alpha: 3.06,
    reynolds: (14.6e6 * 646.07) / 810.49,
    cells: "256x64x60",
  });
  return [
    converged(result),
    within("CL", result.cl, 0.266, 0.04),
    within("CD", result.cd, 0.01735, 0.1),
    measure("cycles", result.cycles, 1, 100),
  ];
}

async function plots(dataDir: string, plotDir: string): Promise<Measure[]> {
  const results = {
    algebraic: await solve(TRIPPED_CASE_9),
    transported: await solve({ ...CASE_9, transition: 0.03 }),
    lowSpeed: await lowSpeed(10),
    laminarPlate: await laminarPlate(dataDir),
    turbulentPlate: await turbulentPlate(dataDir),
  };
  plotViscous(dataDir, plotDir, results);
  return Object.entries(results).map(([name, result]) => converged(result, name));
}

export function viscousChecks(dataDir: string, plotDir?: string): Check[] {
  return [
    { name: "Laminar flat plate", quick: true, run: () => blasius(dataDir) },
    { name: "Laminar NACA 0012", quick: true, run: laminarAirfoil },
    { name: "Spalart-Allmaras flat plate", quick: true, run: () => plate(dataDir) },
    { name: "Spalart-Allmaras NACA 0012", quick: false, run: lowSpeedAirfoil },
    { name: "Spalart-Allmaras RAE 2822, on the peers' mesh", quick: true, run: () => peersMesh(dataDir) },
    { name: "Baldwin-Lomax RAE 2822, case 9", quick: true, run: () => case9(dataDir) },
    { name: "RAE 2822 case 9 to 10 orders", quick: true, run: tenOrders },
    {
      name: "A 1e-6 wall cell on 64x32, GPU against f64",
      quick: true,
      run: () => thinWallCell("64x32", 2e-5, 1e-5),
    },
    {
      name: "A 1e-6 wall cell on 192x64, GPU against f64",
      quick: false,
      run: () => thinWallCell("192x64", 4e-4, 2e-5),
    },
    { name: "Spalart-Allmaras ONERA M6", quick: false, run: viscousWing },
    ...(plotDir ? [{ name: "Viscous plots", quick: false, run: () => plots(dataDir, plotDir) }] : []),
  ];
}
