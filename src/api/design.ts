import { DEFAULT_ITERATIONS } from "../case/design-options.ts";
import { pressuresOf } from "../design/pressures.ts";
import { firstState, Optimiser, type DesignState } from "../design/optimiser.ts";
import type { Comparison, Design, DesignProgress } from "../design/outcome.ts";
import { openCompute } from "./compute.ts";
import { restoreDesign, saveDesign } from "./design-checkpoint.ts";
import { confirm, type Confirmation } from "./design-confirmation.ts";
import { openDesign, type DesignOptions, type DesignRequest } from "./design-request.ts";
import { DesignWorkshop } from "./design-workshop.ts";
import type { Environment } from "./environment.ts";

export interface DesignControl {
  /** Stops the design. The promise then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called after each iteration. The design waits for it. */
  readonly onProgress?: (progress: DesignProgress) => void | Promise<void>;
  /** Given a checkpoint after each iteration. The design waits for it. */
  readonly onCheckpoint?: (checkpoint: Uint8Array) => void | Promise<void>;
  /** A checkpoint of the same design, to continue from. */
  readonly resumeFrom?: Uint8Array;
}

/** What our own front ends may add. */
export interface DesignHooks extends DesignControl {
  /** Called as each part of the confirmation begins. */
  readonly onConfirming?: (what: string) => void;
}

/** Lift that is free is said to have been given up when it has fallen by this much. */
const LOST_LIFT = 0.02;

const bestValues = ({ best, values }: DesignState): Float64Array => Float64Array.from(best?.values ?? values);

/** The mean drag of the designed shape less the given one's; NaN unless every flow converged. */
function dragChange({ baseline, optimum }: Comparison): number {
  return optimum.reduce((sum, { cd }, n) => sum + (cd ?? NaN) - (baseline[n].cd ?? NaN), 0) / optimum.length;
}

function remarksOn(
  { brief }: DesignRequest,
  state: DesignState,
  confirmed: Confirmation,
  maxIterations: number,
): { faults: string[]; remarks: string[] } {
  const { baseline, optimum, points, finer, limits } = confirmed;
  const last = state.history.at(-1);
  const unfinished = !last
    ? "The flow round the given shape did not converge, so no step could be taken."
    : last.iteration >= maxIterations
      ? `The design reached its limit of ${maxIterations} iterations.`
      : "A flow on a fresh mesh did not converge, so the design ended early.";
  const faults = [
    !state.converged && unfinished,
    ...limits.map(
      ({ name, bound, value, met }) =>
        !met &&
        `The limit ${name} of ${Number(bound.toPrecision(4))} ${state.converged ? "cannot be" : "is not yet"} met: the nearest shape has ${value.toPrecision(4)}.`,
    ),
    last &&
      points.optimum.some(({ cd }) => cd === null) &&
      "The flow round the new shape did not converge on a fresh mesh.",
  ];
  const lessens = !brief.target && last;
  const remarks = [
    lessens && dragChange(points) > 0 && "The new shape has more drag than the given one.",
    lessens &&
      dragChange(points) < 0 &&
      dragChange(finer) > 0 &&
      brief.points.length === 1 &&
      "The gain does not hold on the finer mesh.",
    lessens &&
      finer.optimum[0].cd === null &&
      "The flow round the new shape did not converge on the finer mesh.",
    lessens &&
      brief.points[0].cl === undefined &&
      Math.abs(optimum.cl ?? 0) < Math.abs(baseline.cl ?? 0) - LOST_LIFT &&
      "At a fixed angle the lift is free, and some was given up. Set cl to keep it.",
  ];
  const texts = (list: unknown[]): string[] => list.filter((item) => typeof item === "string");
  return { faults: texts(faults), remarks: texts(remarks) };
}

export async function runDesign(request: DesignRequest, hooks: DesignHooks = {}): Promise<Design> {
  const opened = performance.now();
  const { source, brief, options } = request;
  const { maxIterations = DEFAULT_ITERATIONS } = brief.settings;
  const state = hooks.resumeFrom ? restoreDesign(request, hooks.resumeFrom) : firstState(brief);
  const compute = await openCompute(options.backend ?? "auto", source.environment);
  const { gpu } = compute;
  const environment: Environment = gpu
    ? { ...source.environment, gpu: async () => ({ ...gpu, release: () => {} }) }
    : source.environment;
  const workshop = new DesignWorkshop(brief.form, options, environment, compute, hooks.signal);
  try {
    for await (const trial of new Optimiser(workshop, brief, state, maxIterations).run()) {
      await hooks.onCheckpoint?.(saveDesign(request, state));
      const step = state.history[state.history.length - 1];
      await hooks.onProgress?.({
        ...step,
        shape: brief.form.shapeAt(bestValues(state)),
        pressures: pressuresOf(trial),
        history: [...state.history],
      });
    }
    await hooks.onCheckpoint?.(saveDesign(request, state));
    const values = bestValues(state);
    const confirmed = await confirm(request, values, workshop, environment, hooks.onConfirming ?? (() => {}));
    const { faults, remarks } = remarksOn(request, state, confirmed, maxIterations);
    return {
      status: faults.length === 0 ? "converged" : "not-converged",
      iterations: state.history.at(-1)?.iteration ?? 0,
      ...confirmed,
      history: state.history,
      warnings: [
        ...new Set([...confirmed.baseline.warnings, ...confirmed.optimum.warnings, ...faults, ...remarks]),
      ],
      seconds: (performance.now() - opened) / 1000,
      shape: brief.form.shapeAt(values),
      settings: brief.settings,
    };
  } finally {
    workshop.threads.close();
    compute.release();
  }
}

export async function designIn(
  environment: Environment,
  options: DesignOptions,
  control?: DesignHooks,
): Promise<Design> {
  return runDesign(await openDesign(options, environment), control);
}
