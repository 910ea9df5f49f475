// Every dissipation scheme on the same transonic airfoil.
import { solve, type Result } from "../src/node.ts";
import { USER_SCHEMES } from "../src/solver/schemes.ts";
import { converged, measure, type Check } from "./check.ts";

const UNLIMITED: readonly string[] = ["jst", "matrix"];
/** The cells on either side of the shock in which Cp must not turn back. */
const REACH = 4;

/** The largest fall of Cp from one face to the next round the upper shock, as a share of the rise through it. */
function overshoot({ surface }: Result): number {
  if (!surface) return NaN;
  const { x, y } = surface;
  const upper = [...x.keys()].filter((n) => y[n] > 0 && x[n] > 0.3 && x[n] < 0.9).sort((a, b) => x[a] - x[b]);
  const rises = upper.slice(1).map((face, n) => surface.cp[face] - surface.cp[upper[n]]);
  const shock = rises.indexOf(Math.max(...rises));
  const near = rises.slice(shock - REACH, shock + REACH + 1);
  return Math.max(0, -Math.min(...near)) / near.reduce((sum, rise) => sum + rise);
}

export function schemeChecks(): Check[] {
  return USER_SCHEMES.map((scheme) => ({
    name: `NACA 0012, ${scheme} scheme`,
    quick: false,
    async run() {
      const result = await solve({
        shape: "naca0012",
        mach: 0.8,
        alpha: 1.25,
        cells: "256x64",
        scheme,
        backend: "gpu",
      });
      return [
        converged(result),
        measure("CL", result.cl, 0.34, 0.372),
        measure("CD", result.cd, 0.0218, 0.024),
        ...(UNLIMITED.includes(scheme) ? [] : [measure("Overshoot", overshoot(result), 0, 0.02)]),
      ];
    },
  }));
}
