/** Discretisation error from three nested meshes, from the step to a finer one or by Roache's grid-convergence index. */

/**
 * How a value moves as the mesh is refined. Only `asymptotic` is at the order that theory expects. `monotone`
 * closes in at another order, and `flat` moves by less than the iteration error.
 */
export type Trend = "asymptotic" | "monotone" | "oscillating" | "diverging" | "flat";

export interface ValueEstimate {
  /** On each of `cells`, and so the result's own first. */
  values: number[];
  /** On `finerCells`. */
  finer?: number;
  /** This and the next two are of the three finest meshes. */
  trend: Trend;
  /** The observed order, and the value on an infinitely fine mesh. Null unless the values close in from one side. */
  order: number | null;
  extrapolated: number | null;
  /** The mesh-converged value should lie within this of the result's own, either way. */
  band: number;
}

export interface ErrorEstimate {
  /** The result's own mesh, and then half and a quarter as fine. With `finerCells`, the last may be missing. */
  cells: number[][];
  /** A mesh twice as fine as the result's, if one was solved. */
  finerCells?: number[];
  /** 2, or 1 in a flow with shocks. */
  expectedOrder: number;
  /** Whether every trend is `asymptotic` or `flat`. */
  asymptotic: boolean;
  cl: ValueEstimate;
  cd: ValueEstimate;
  cm: ValueEstimate;
  /** With a target lift, where it is the angle that depends on the mesh. */
  alpha?: ValueEstimate;
}

export const MESH_COUNT = 3;
export const SMOOTH_ORDER = 2;
export const SHOCK_ORDER = 1;
/** Oberkampf and Roy's rules: an order within 10% of the expected one earns the small factor of safety. */
const ORDER_MATCH = 0.1;
const SAFETY = { asymptotic: 1.25, otherwise: 3 };
const LEAST_ORDER = 0.5;
/** Parts of the error can cancel in the step to a finer mesh. They shrink at about this order from the step before. */
const HIDDEN_ORDER = 2;

export interface Refinement {
  /** Of one mesh's spacing to the next finer one's. */
  readonly ratio: number;
  readonly expectedOrder: number;
  /** The iteration error that each value may hold. */
  readonly noise: number;
  /** The value on a mesh finer than the first. */
  readonly finer?: number;
  /** What finer meshes may still move the value by, however small the step to that one. */
  readonly scatter?: number;
}

/** The estimate for the first of some values, each on a coarser mesh than the last. */
export function estimateValue(
  values: readonly number[],
  { ratio, expectedOrder, noise, finer, scatter = 0 }: Refinement,
): ValueEstimate {
  const [fine, medium, coarse] = finer === undefined ? values : [finer, ...values];
  const [last, before] = [fine - medium, medium - coarse];
  /** What is still to come after a step of this size, if the steps shrink at this order. */
  const tail = (step: number, order: number): number => step / (ratio ** order - 1);
  /** From the middle mesh, the step to the finest is known. What lies beyond is taken at first order. */
  const fromMiddle = (trend: Trend): number =>
    scatter +
    Math.abs(last) +
    tail(Math.abs(last), trend === "diverging" ? LEAST_ORDER : SHOCK_ORDER) +
    tail(Math.abs(before) / ratio ** HIDDEN_ORDER, HIDDEN_ORDER);
  const estimate = (trend: Trend, error: number, order: number | null = null): ValueEstimate => ({
    values: [...values],
    ...(finer !== undefined && { finer }),
    trend,
    order,
    extrapolated: order === null ? null : fine + tail(last, Math.max(order, LEAST_ORDER)),
    band:
      noise +
      (finer === undefined
        ? SAFETY[trend === "asymptotic" ? trend : "otherwise"] * error
        : fromMiddle(trend)),
  });
  // Errors of opposite sign can cancel in the last step, so it counts for no less than the one before foretells.
  const step = (order: number): number => Math.max(Math.abs(last), Math.abs(before) / ratio ** order);

  if (Math.max(Math.abs(last), Math.abs(before)) <= 2 * noise) return estimate("flat", Math.abs(last));
  if (last * before <= 0) return estimate("oscillating", step(expectedOrder));
  if (Math.abs(last) >= Math.abs(before)) return estimate("diverging", tail(Math.abs(last), LEAST_ORDER));
  const order = Math.log(before / last) / Math.log(ratio);
  const trusted = Math.min(Math.max(order, LEAST_ORDER), expectedOrder);
  return Math.abs(order / expectedOrder - 1) <= ORDER_MATCH
    ? estimate("asymptotic", tail(Math.abs(last), trusted), order)
    : estimate("monotone", tail(step(SMOOTH_ORDER), trusted), order);
}

export const ESTIMATED = [
  ["alpha", "alpha"],
  ["cl", "CL"],
  ["cd", "CD"],
  ["cm", "CM"],
] as const;

/** The labels of the values that have one of some trends: by default, those not yet in their asymptotic range. */
export function notAsymptotic(
  estimate: Pick<ErrorEstimate, (typeof ESTIMATED)[number][0]>,
  trends: readonly Trend[] = ["monotone", "oscillating", "diverging"],
): string[] {
  return ESTIMATED.flatMap(([name, label]) =>
    trends.includes(estimate[name]?.trend ?? "flat") ? label : [],
  );
}
