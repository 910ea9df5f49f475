import { SCHEMES } from "../schemes.ts";
import { EXPLICIT_STAGES } from "../stages.ts";
import type { Smoother } from "./smoother.ts";

/** Residual smoothing pays best at about twice the unsmoothed limit (Swanson, Turkel and White 1991). */
const SMOOTHING_GAIN = +(process.env.GAIN ?? 2);
const ENTHALPY_DAMPING = +(process.env.HD ?? 0.1);

/** Explicit multistage steps with local time steps, variable residual smoothing and enthalpy damping. */
export const rk: Smoother = {
  cfl({ stages }) {
    const { stableCfl } = EXPLICIT_STAGES[stages];
    return { start: stableCfl, limit: SMOOTHING_GAIN * stableCfl, safe: 0.5 * stableCfl };
  },
  patience: 60,
  coarseScheme: "laplacian",
  fields: () => ["timeStep", "elimination"],
  step({ method, scheme, coarse, run, evaluate }) {
    const { alpha, beta, stableCfl } = EXPLICIT_STAGES[method.stages];
    const damped = method.enthalpyDamping && !coarse && SCHEMES[scheme].keepsEnthalpy;
    run("time-step", { stableCfl });
    alpha.forEach((share, stage) => {
      evaluate(beta[stage]);
      for (let direction = 0; direction < method.dimension; direction++)
        run("smooth-residual", { direction });
      const last = stage === alpha.length - 1;
      run("update", { alpha: share, enthalpyDamping: damped && last ? ENTHALPY_DAMPING : 0 });
    });
  },
};
