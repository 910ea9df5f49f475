import { sweepsOf } from "../colours.ts";
import { jacobianFloors } from "../schemes.ts";
import type { Smoother, Visit } from "./smoother.ts";

/** Three stages (Witherden, Jameson and Zingg 2017, section 3.6). `passes` counts half-sweeps in each stage. */
const FINE = { alpha: [0.15, 0.4, 1], beta: [1, 0.5, 0.5], implicitness: 0.5, passes: 6 };
/** Boundary layers carry errors far downstream, and each half-sweep moves them one line. */
const FINE_BY_LINES = { ...FINE, passes: 10 };
/** An unstructured sweep costs over twice as much, and its lines run downstream. Being less thorough, it bears a longer step. */
const FINE_BY_STREAMS = { ...FINE, implicitness: 0.4, passes: 4 };
/** A start moves its shocks and separations at a pace that the limits on each update set, however well it solves. */
const STARTING = { ...FINE, passes: 4 };
/** On coarse levels the Jacobian is that of the scheme itself, so one backward-Euler stage does. */
const COARSE = { alpha: [1], beta: [1], implicitness: 1, passes: 6 };
/** Sums of triangles smear a stream more than sums of a block's cells do, and so correct it too little. At 0.55 they overshoot. */
const COARSE_BY_STREAMS = { ...COARSE, implicitness: 0.7 };
/** The circulation settles only as fast as the coarsest level is solved. */
const COARSEST = { ...COARSE, passes: 16 };
/** An accelerated cycle takes its coarse corrections in full. At the usual limit, the eddies behind a blunt base would then grow. */
const CFL = { usual: 1000, undamped: 200 };
/** A line solve is stable at any step across the line, so thin cells need not hold the time step down as much. */
export const LINE_NORMAL_WEIGHT = 0.1;

export function stagesFor({
  method,
  coarse,
  coarsest,
  starting,
}: Pick<Visit, "method" | "coarse" | "coarsest" | "starting">): typeof FINE {
  if (coarsest) return COARSEST;
  if (method.dual && !method.lines) return coarse ? COARSE_BY_STREAMS : FINE_BY_STREAMS;
  if (coarse) return COARSE;
  if (!method.lines) return FINE;
  return starting ? STARTING : FINE_BY_LINES;
}

/**
 * Runge-Kutta stages whose residual is smoothed by a first-order implicit operator (Rossow 2006). The operator
 * is relaxed in two colours, by points or by wall-normal lines, so that half the mesh is worked on at once.
 */
export const rkImplicit: Smoother = {
  cfl: ({ lines, depth }) => ({ start: 10, limit: lines && depth > 0 ? CFL.undamped : CFL.usual, safe: 3 }),
  patience: 25,
  coarsestCells: 600,
  coarseScheme: "upwind",
  fields: ({ lines, dual }) => (lines || dual ? ["frozen", "factors"] : ["frozen"]),
  step(visit) {
    const { method, scheme, colours, run } = visit;
    const { lines, coefficients } = method;
    const { alpha, beta, implicitness, passes } = stagesFor(visit);
    const floors = jacobianFloors(scheme, coefficients);
    // The coarsest level takes one stage and hands nothing down, so the residual that it was given is all that it needs.
    const evaluate = visit.coarsest ? () => {} : visit.evaluate;
    const fused = visit.fused && visit.coarse;
    const byLines = lines || colours !== undefined;
    if (byLines || !fused) run("freeze", { ...floors, normalWeight: lines ? LINE_NORMAL_WEIGHT : 1 });
    if (fused) {
      evaluate(1);
      if (byLines) run("step-lines", { implicitness, passes });
      else run("step-points", { ...floors, implicitness, passes });
      return;
    }
    if (byLines) run("factor-lines", { implicitness });
    alpha.forEach((share, stage) => {
      evaluate(beta[stage]);
      for (const sweep of sweepsOf(passes, colours))
        run(byLines ? "relax-lines" : "relax-points", { implicitness, ...sweep });
      run("update", { share });
    });
  },
};
