// From a solved flow to the derivatives of its forces, by the discrete adjoint.
import { clamp } from "../../geometry/scalar.ts";
import type { BackendFactory } from "../../solver/backend.ts";
import { conditionsOf, type OperatingPoint, type Settings } from "../../solver/conditions.ts";
import type { MeshMotion } from "../mesh-motion.ts";
import { joinedParts } from "./jacobian.ts";
import { Lagrangian } from "./lagrangian.ts";
import type { Linearisation } from "./linearisation.ts";
import { Objectives, type Aims } from "./objectives.ts";
import { AdjointSystem, type AdjointSolution } from "./system.ts";
import type { Threads } from "./threads.ts";
import { addWallDistanceTerms } from "./wall-distance.ts";

/** The relative step of a difference in the far field's conditions. */
const STEP = 1e-7;

/** The error of an adjoint that leaves a gradient within about 1e-3. A deeper flow gets a deeper adjoint. */
export function adjointTolerance({ orders = 0, method }: Settings): number {
  return clamp(10 ** (4 - orders), 1e-7, method.model === "euler" ? 5e-4 : 4e-5);
}

/** The derivatives of one objective. */
export interface Slopes {
  /** Per degree. */
  readonly alpha: number;
  readonly mach: number;
  /** With respect to each shape variable, and to the rise of each handle. */
  readonly shape: Float64Array;
  readonly handles: Float64Array;
  readonly adjoint: AdjointSolution;
}

export interface AdjointSettings {
  readonly backend: BackendFactory;
  readonly threads: Threads;
  /** Of each adjoint's error. */
  readonly tolerance: number;
  /** Those of a nearby flow on the same cells, to start from. */
  readonly earlier?: readonly Slopes[];
  readonly signal?: AbortSignal;
}

async function solveAdjoints(
  flow: Linearisation,
  objectives: Objectives,
  { backend, threads, tolerance, earlier, signal }: AdjointSettings,
): Promise<AdjointSolution[]> {
  const parts = joinedParts(await threads.jacobian(flow));
  const system = await AdjointSystem.open(flow, parts, backend);
  try {
    const solutions: AdjointSolution[] = [];
    for (const [n, rhs] of objectives.rightSides().entries())
      solutions.push(await system.solve(rhs, tolerance, earlier?.[n].adjoint.values, signal));
    return solutions;
  } finally {
    system.dispose();
  }
}

/** In the order of the objectives. Where there is a far-field vortex, the objectives must include `cl`. */
export async function derivativesOf(
  flow: Linearisation,
  aims: Aims,
  motion: MeshMotion,
  settings: AdjointSettings,
): Promise<Slopes[]> {
  const { point, setup, context } = flow;
  const { circulation, vortex } = context.conditions;
  const [origin, objectives] = [flow.residual(), new Objectives(flow, aims)];
  const adjoints = await solveAdjoints(flow, objectives, settings);
  const values = adjoints.map(({ values }) => values);
  const lagrangian = new Lagrangian(flow, origin, objectives, values);
  const slopesWith = (name: keyof OperatingPoint, step: number): number[] => {
    const conditions = conditionsOf({ ...point, [name]: (point[name] ?? 0) + step }, setup.settings, 0);
    return lagrangian.changeWith({ ...conditions, circulation }).map((change) => change / step);
  };
  const [alpha, mach] = [slopesWith("alpha", (STEP * 180) / Math.PI), slopesWith("mach", STEP * point.mach)];
  const handles = await settings.threads.slopes(flow, {
    aims,
    adjoints: values,
    motion: { handles: motion.handles, shares: motion.shares },
  });
  addWallDistanceTerms(flow, origin, motion, values, handles);

  // So far the vortex was held. Its strength is `perLift` times CL, which closes one equation for its change.
  if (vortex) {
    const lift = aims.names.indexOf("cl");
    const perLift = 0.5 * point.mach * setup.settings.area;
    const responses = lagrangian
      .changeWith({ circulation: circulation + STEP })
      .map((change) => change / STEP);
    const gains = responses.map((response) => response / (1 - perLift * responses[lift]));
    const [byAlpha, byMach, byHandle] = [
      perLift * alpha[lift],
      perLift * mach[lift] + circulation / point.mach,
      handles[lift].slice(),
    ];
    gains.forEach((gain, n) => {
      alpha[n] += gain * byAlpha;
      mach[n] += gain * byMach;
      handles[n] = handles[n].map((slope, handle) => slope + gain * perLift * byHandle[handle]);
    });
  }

  return adjoints.map((adjoint, n) => {
    const shape = motion.handles[0].rises.map((_, variable) =>
      motion.handles.reduce((sum, { rises }, handle) => sum + rises[variable] * handles[n][handle], 0),
    );
    return { alpha: alpha[n], mach: mach[n], shape, handles: handles[n], adjoint };
  });
}
