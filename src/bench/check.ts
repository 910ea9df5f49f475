import type { Environment } from "../api/environment.ts";
import { solveIn } from "../api/solve.ts";
import type { Result } from "../results/result.ts";
import type { Job } from "./jobs.ts";

type Forces = Pick<Result, "status" | "cl" | "cd" | "cycles">;

export interface Check {
  readonly gpu: Forces;
  readonly cpu: Forces;
  readonly agree: boolean;
}

/** How closely the backends must agree. The thin wall cells of viscous meshes cost f32 some digits. */
export const AGREEMENT = { inviscid: { cl: 2e-5, cd: 1e-5 }, viscous: { clShare: 5e-4, cd: 2e-5 } };
/** Deep enough that runs which stop a batch apart still agree, and within the reach of f32 alone. */
const ORDERS = 5;

export function forcesAgree(gpu: Forces, cpu: Forces, viscous: boolean): boolean {
  if (gpu.status !== cpu.status || gpu.cl === null || gpu.cd === null || cpu.cl === null || cpu.cd === null)
    return false;
  const { cl, cd } = viscous
    ? { ...AGREEMENT.viscous, cl: AGREEMENT.viscous.clShare * Math.abs(cpu.cl) }
    : AGREEMENT.inviscid;
  return Math.abs(gpu.cl - cpu.cl) <= cl && Math.abs(gpu.cd - cpu.cd) <= cd;
}

/** Solves a case on both backends. */
export async function checkForces(
  { case: { shape, options } }: Job,
  environment: Environment,
): Promise<Check> {
  const solve = async (backend: Job["backend"]): Promise<Forces> => {
    const { status, cl, cd, cycles } = await solveIn(environment, {
      ...options,
      shape,
      backend,
      orders: ORDERS,
    });
    return { status, cl, cd, cycles };
  };
  const [gpu, cpu] = [await solve("gpu"), await solve("cpu")];
  return { gpu, cpu, agree: forcesAgree(gpu, cpu, options.reynolds !== undefined) };
}
