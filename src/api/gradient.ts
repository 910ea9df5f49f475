import { refuse } from "../case/defaults.ts";
import {
  parseDesignSettings,
  refuseUndifferentiable,
  type DesignSettingsInput,
} from "../case/design-options.ts";
import { adjointTolerance, derivativesOf } from "../design/adjoint/derivatives.ts";
import { Linearisation, solvedFlow } from "../design/adjoint/linearisation.ts";
import { FORCES } from "../design/adjoint/objectives.ts";
import { Threads } from "../design/adjoint/threads.ts";
import { MeshMotion, stationsOn } from "../design/mesh-motion.ts";
import { forceDerivatives } from "../design/sensitivity.ts";
import { DEFAULT_VARIABLES, ShapeVariables } from "../design/variables.ts";
import { isPort } from "../mesh/mesh.ts";
import { reopenShallow } from "../results/error-estimate-runs.ts";
import type { Derivatives, Gradient } from "../results/gradient.ts";
import type { Run } from "../solver/run.ts";
import { batches } from "./batches.ts";
import type { CheckpointOptions } from "./checkpoint-interval.ts";
import type { Environment } from "./environment.ts";
import { refuseMisspelt } from "./misspelt.ts";
import { prepare, type SolveOptions } from "./prepare.ts";
import type { Session } from "./session.ts";
import { openJob, type Job } from "./solve.ts";

export type GradientOptions = SolveOptions & CheckpointOptions & Pick<DesignSettingsInput, "variables">;

/** The forces settle this many times more finely than usual, as their slopes lag behind them. */
const DEPTH = 5;
/** An adjoint this many times short of its tolerance gives no derivatives. One that is less so has met round-off. */
const SHORTFALL = { factor: 3, least: 1e-4 };

type Differentiated = Pick<Gradient, "derivatives" | "variables" | "adjointIterations"> & {
  warnings: string[];
};

async function differentiate(
  { block: setup, compute }: Session,
  run: Run,
  count: number,
  threads: Threads,
  signal?: AbortSignal,
): Promise<Differentiated> {
  const { mesh, levels, settings } = setup;
  refuse(
    mesh.boundaries.some((codes) => codes.some(isPort)),
    "The flow on a mesh with an inlet or exit cannot be differentiated. Use a body in free air.",
  );
  const variables = new ShapeVariables(stationsOn(mesh, count), count);
  const none = { derivatives: null, variables: variables.described, adjointIterations: 0 };
  const isConverged = run.records[0].status === "converged";
  reopenShallow(run, [0], DEPTH);
  for await (const cases of batches(run, signal)) reopenShallow(run, cases, DEPTH);
  if (!isConverged || run.records[0].status === "diverged")
    return { ...none, warnings: ["There are no derivatives, as the flow did not converge."] };

  const motion = new MeshMotion(mesh, variables);
  const flow = new Linearisation(setup, await solvedFlow(run, 0));
  const tolerance = adjointTolerance(settings);
  const slopes = await derivativesOf(flow, { names: FORCES }, motion, {
    backend: compute.backend,
    threads,
    tolerance,
    signal,
  });
  const adjointIterations = slopes.reduce((sum, { adjoint }) => sum + adjoint.iterations, 0);
  if (!slopes.every(({ adjoint }) => adjoint.error < Math.max(SHORTFALL.factor * tolerance, SHORTFALL.least)))
    return {
      ...none,
      adjointIterations,
      warnings: ["There are no derivatives, as the adjoint equations did not converge."],
    };
  const entries = FORCES.map((name, n) => [name, forceDerivatives(slopes[n], motion, levels[0])]);
  return {
    ...none,
    derivatives: Object.fromEntries(entries) as Derivatives,
    adjointIterations,
    warnings: [],
  };
}

/** A solve that goes on to the derivatives of its forces. */
export async function openGradientJob(
  environment: Environment,
  request: GradientOptions,
): Promise<Job<Gradient>> {
  const opened = performance.now();
  const { variables: given, ...rest } = { ...request };
  refuseMisspelt(rest, ["variables"]);
  const { variables } = parseDesignSettings({ variables: given });
  const job = await openJob(environment, rest);
  const { source } = job;
  const { shape, options, plan } = await prepare(
    { ...source.options, shape: source.shape },
    source.environment,
  );
  refuseUndifferentiable(options, shape.dimension, plan.makeUnstructured !== undefined);
  const count = variables ?? DEFAULT_VARIABLES[shape.dimension];
  return {
    source,
    async solve(hooks) {
      let added!: Differentiated;
      const result = await job.solve({
        ...hooks,
        async onSolved(session, run) {
          await hooks.onSolved?.(session, run);
          const threads = new Threads(environment.threads);
          added = await differentiate(session, run, count, threads, hooks.signal).finally(() =>
            threads.close(),
          );
        },
      });
      added.warnings.forEach((warning) => hooks.onWarning?.(warning));
      return {
        ...result,
        ...added,
        status: result.status === "converged" && !added.derivatives ? "not-converged" : result.status,
        warnings: [...result.warnings, ...added.warnings],
        seconds: (performance.now() - opened) / 1000,
      };
    },
  };
}
