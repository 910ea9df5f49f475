import { jacobianFloors } from "../schemes.ts";
import type { Smoother } from "./smoother.ts";

const env = (name: string, value: number[]): number[] => process.env[name]?.split(",").map(Number) ?? value;
const FINE = {
  alpha: env("A", [0.15, 0.4, 1]),
  beta: env("B", [1, 0.5, 0.5]),
  implicitness: env("EPS", [0.6])[0],
  passes: env("P", [8])[0],
};
const COARSE = {
  alpha: env("CA", [1]),
  beta: env("CB", [1]),
  implicitness: env("CEPS", [1])[0],
  passes: env("CP", [6])[0],
};

export const rkImplicit: Smoother = {
  cfl: () => ({ start: env("CFL0", [10])[0], limit: env("CFL", [1000])[0], safe: 3 }),
  patience: 25,
  coarseScheme: "upwind",
  fields: ({ lines }) => (lines ? ["frozen", "factors"] : ["frozen"]),
  step({ method, scheme, coarse, run, evaluate }) {
    const { alpha, beta, implicitness, passes } = coarse ? COARSE : FINE;
    run("freeze", {
      ...jacobianFloors(scheme),
      cflScale: coarse ? env("CCFL", [1])[0] : 1,
      normalWeight: method.lines ? env("NW", [0.1])[0] : 1,
    });
    if (method.lines) run("factor-lines", { implicitness });
    alpha.forEach((share, stage) => {
      evaluate(beta[stage]);
      for (let pass = 0; pass < passes; pass++) {
        run(method.lines ? "relax-lines" : "relax-points", {
          implicitness,
          colour: pass % 2,
          first: Number(pass === 0),
        });
      }
      run("update", { alpha: share });
    });
  },
};
