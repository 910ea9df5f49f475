/** How a time-accurate run proceeds. Times are in flow times: reference chords over the free stream's speed. */
export interface TimePlan {
  readonly stepping: "dual" | "rk";
  /** The time between entries of the history. Explicit stepping divides it as finely as stability needs. */
  readonly step: number;
  readonly steps: number;
}

/** The weight of each forward-Euler stage against the start of the step: third order, and TVD (Shu and Osher 1988). */
export const SHU_OSHER_WEIGHTS = [1, 1 / 4, 2 / 3] as const;
/** Those stages keep a limited scheme free of new extrema up to about this CFL number, and are stable up to 1.7. */
export const EXPLICIT_CFL = 0.8;
