// The adjoint's derivatives against flows that are solved again.
import { referenceBackend } from "../src/api/compute.ts";
import { prepare } from "../src/api/prepare.ts";
import { finish } from "../src/api/solve.ts";
import { pointOf } from "../src/case/defaults.ts";
import { setUp } from "../src/case/setup.ts";
import { MeshMotion, stationsOn } from "../src/design/mesh-motion.ts";
import { ShapeVariables } from "../src/design/variables.ts";
import { gradient, type GradientOptions } from "../src/node.ts";
import { nodeEnvironment } from "../src/node/environment.ts";
import type { Derivatives } from "../src/results/gradient.ts";
import { Run } from "../src/solver/run.ts";
import { measure, type Check, type Measure } from "./check.ts";

const FORCES = ["cl", "cd", "cm"] as const;
/** In chords, degrees and Mach number. A longer step crosses kinks of the shock switch. */
const STEPS = { shape: 1e-7, alpha: 1e-5, mach: 1e-6 };

type Pair = { adjoint: number[]; resolved: number[] };

/** The slopes of the three forces along a mix of all variables, the angle and the Mach number, both ways. */
export async function resolvedSlopes(
  { variables: _, ...request }: GradientOptions,
  derivatives: Derivatives,
  names: readonly (keyof typeof STEPS)[] = ["shape", "alpha", "mach"],
): Promise<Record<string, Pair>> {
  const { plan, options } = await prepare(request, nodeEnvironment);
  const { mesh } = plan.make();
  const count = derivatives.cl.shape.length;
  const motion = new MeshMotion(mesh, new ShapeVariables(stationsOn(mesh, count), count));
  const mix = derivatives.cl.shape.map((_, n) => Math.sin(1 + 1.3 * n));
  const forces = async (name: keyof typeof STEPS, step: number): Promise<number[]> => {
    const setup = setUp(name === "shape" ? motion.moved(mix.map((share) => share * step)) : mesh, options);
    const point = { ...pointOf(options), ...(name !== "shape" && { [name]: options[name] + step }) };
    const run = await Run.create({
      ...setup,
      points: [point],
      backend: referenceBackend,
      reference: referenceBackend,
    });
    run.start();
    await finish(run);
    const [{ status, history }] = run.records;
    return FORCES.map((force) => (status === "converged" ? history[history.length - 1][force] : NaN));
  };
  const pairs: Record<string, Pair> = {};
  for (const name of names) {
    const [ahead, behind] = [await forces(name, STEPS[name]), await forces(name, -STEPS[name])];
    pairs[name] = {
      adjoint: FORCES.map((force) =>
        name === "shape"
          ? derivatives[force].shape.reduce((sum, slope, n) => sum + slope * mix[n], 0)
          : derivatives[force][name],
      ),
      resolved: ahead.map((value, n) => (value - behind[n]) / (2 * STEPS[name])),
    };
  }
  return pairs;
}

async function derivativesFor(
  options: GradientOptions,
): Promise<{ derivatives: Derivatives; adjointIterations: number }> {
  const { derivatives, adjointIterations, warnings } = await gradient(options);
  if (!derivatives) throw new Error(warnings.join(" "));
  return { derivatives, adjointIterations };
}

const distance = (a: readonly number[], b: readonly number[]): number =>
  Math.hypot(...a.map((value, n) => value - b[n])) / Math.hypot(...b);

/** The error of each force's gradient with default settings on the GPU. */
async function defaultErrors(options: GradientOptions, deep: Derivatives): Promise<Measure[]> {
  const { derivatives, adjointIterations } = await derivativesFor({ ...options, backend: "gpu" });
  return [
    ...FORCES.map((force) =>
      measure(
        `${force}, by default on the GPU`,
        distance(derivatives[force].shape, deep[force].shape),
        0,
        2e-3,
      ),
    ),
    measure("iterations for each force", adjointIterations / FORCES.length, 1, 20),
  ];
}

async function againstResolved(
  options: GradientOptions,
  most: number,
  names?: (keyof typeof STEPS)[],
): Promise<Measure[]> {
  const deep = { ...options, orders: 13, backend: "cpu" } as const;
  const { derivatives } = await derivativesFor(deep);
  const pairs = Object.entries(await resolvedSlopes(deep, derivatives, names));
  return [
    ...pairs.map(([name, { adjoint, resolved }]) =>
      measure(`forces with ${name}`, distance(adjoint, resolved), 0, most),
    ),
    measure("drag alone with shape", Math.abs(pairs[0][1].adjoint[1] / pairs[0][1].resolved[1] - 1), 0, most),
    ...(await defaultErrors(options, derivatives)),
  ];
}

const EULER = { shape: "naca0012", mach: 0.8, alpha: 1.25 };
const TURBULENT = { shape: "rae2822", mach: 0.729, alpha: 2.31, reynolds: 6.5e6 };

export function gradientChecks(): Check[] {
  const resolved = (name: string, ...given: Parameters<typeof againstResolved>): Check => ({
    name: `Gradient against flows solved again: ${name}`,
    quick: false,
    run: () => againstResolved(...given),
  });
  return [
    resolved("Euler section", { ...EULER, cells: "128x32" }, 1e-5),
    resolved("turbulent section, fourth order", { ...TURBULENT, cells: "96x40" }, 1e-4),
    resolved(
      "turbulent section, blunt, slow",
      { shape: "meshes/section-naca2412-blunt.dat", mach: 0.2, alpha: 4, reynolds: 1e6, cells: "80x40" },
      1e-4,
      ["shape"],
    ),
    resolved(
      "Euler wing",
      { shape: "onera-m6", mach: 0.84, alpha: 3.06, cells: "48x8x10", variables: 24 },
      1e-5,
    ),
    ...Object.entries({ Euler: EULER, turbulent: TURBULENT }).map(([name, options]) => ({
      name: `Gradient on the default mesh: ${name} section`,
      quick: false,
      run: async () => defaultErrors(options, (await derivativesFor({ ...options, orders: 9 })).derivatives),
    })),
  ];
}
