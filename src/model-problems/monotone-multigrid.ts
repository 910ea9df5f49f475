/** Multigrid time stepping that keeps a scalar law free of oscillations (Jameson and Wan 2001), on 2^n + 1 nodes. */

export interface ScalarLaw {
  /** An upwind flux between two nodes. */
  flux(left: number, right: number): number;
  speed(u: number): number;
}

export const advection: ScalarLaw = { flux: (left) => left, speed: () => 1 };

/** With the flux of Engquist and Osher. */
export const burgers: ScalarLaw = {
  flux: (left, right) => 0.5 * (Math.max(left, 0) ** 2 + Math.min(right, 0) ** 2),
  speed: (u) => u,
};

export interface Cycle {
  /** A multiplicative cycle hands down the stepped state. An additive one does not, so its levels could run at once. */
  readonly kind: "multiplicative" | "additive";
  readonly levels: number;
  /** The time step over the spacing, the same on every level. */
  readonly ratio: number;
}

/** An end at which waves enter keeps its value. */
function upwindStep({ flux, speed }: ScalarLaw, u: readonly number[], ratio: number): number[] {
  const last = u.length - 1;
  return u.map((own, j) => {
    if ((j === 0 && speed(own) > 0) || (j === last && speed(own) < 0)) return own;
    return own - ratio * (flux(own, u[j + 1] ?? own) - flux(u[j - 1] ?? own, own));
  });
}

/** One cycle. A node that the coarse level lacks takes the change of the neighbour that is upwind of it. */
export function monotoneCycle(law: ScalarLaw, u: readonly number[], cycle: Cycle): number[] {
  const stepped = upwindStep(law, u, cycle.ratio);
  if (cycle.levels === 1) return stepped;
  const injected = (cycle.kind === "additive" ? u : stepped).filter((_, j) => j % 2 === 0);
  const coarse = monotoneCycle(law, injected, { ...cycle, levels: cycle.levels - 1 });
  return stepped.map((own, j) => {
    if (j % 2 === 0) return coarse[j / 2];
    const [left, right] = [law.speed(stepped[j - 1]), law.speed(stepped[j + 1])];
    if (left < 0 && right > 0) return own;
    const fromLeft = left >= 0 && (right >= 0 || law.speed(own) >= 0);
    const donor = fromLeft ? j - 1 : j + 1;
    return own + coarse[donor / 2] - u[donor];
  });
}

export function totalVariation(u: readonly number[]): number {
  return u.slice(1).reduce((sum, value, j) => sum + Math.abs(value - u[j]), 0);
}
