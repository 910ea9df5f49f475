import { groups } from "d3-array";
import type { Result } from "./result.ts";

/** What a curve runs along. Its points agree in the others. `incidence` is alpha, or the target CL. */
export type Axis = "incidence" | "mach" | "reynolds" | "flap";

/** A converged point, which has forces. */
export type Sound = Result & { cl: number; cd: number; cm: number; cdPressure: number };

/** The drag-divergence Mach number along one sweep of Mach numbers. */
export interface DragDivergence {
  /** What the sweep held fixed. */
  alpha?: number;
  cl?: number;
  reynolds?: number;
  flap?: number[];
  /** Null unless the converged points lie on both sides of it. */
  mach: number | null;
}

/** Drag has diverged where dCD/dM reaches this: the Douglas definition. */
const DIVERGENCE_SLOPE = 0.1;
export const AXES: readonly Axis[] = ["incidence", "mach", "reynolds", "flap"];

/** The value that was asked for. */
export function valueOn(axis: Axis, { options }: Result): number {
  if (axis === "flap") return options.flap?.[1] ?? 0;
  return axis === "incidence" ? (options.cl ?? options.alpha) : (options[axis] ?? 0);
}

export function isSwept(axis: Axis, points: readonly Result[]): boolean {
  return points.some((point) => valueOn(axis, point) !== valueOn(axis, points[0]));
}

/** The points that differ only along an axis, sorted along it, with any repeats dropped. */
export function curvesAlong(axis: Axis, points: readonly Result[]): Result[][] {
  const others = AXES.filter((other) => other !== axis);
  return groups(points, (point) => others.map((other) => valueOn(other, point)).join()).map(([, curve]) =>
    groups(curve, (point) => valueOn(axis, point))
      .sort(([a], [b]) => a - b)
      .map(([, [point]]) => point),
  );
}

export function soundPoints(points: readonly Result[]): Sound[] {
  return points.filter((point): point is Sound => point.status === "converged");
}

/** Each interval's slope stands at its middle, and the first rise through the criterion is interpolated. */
export function divergenceMach(curve: readonly { mach: number; cd: number }[]): number | null {
  const slopes = curve.slice(1).map(({ mach, cd }, n) => ({
    mach: (mach + curve[n].mach) / 2,
    slope: (cd - curve[n].cd) / (mach - curve[n].mach),
  }));
  const first = slopes.findIndex(({ slope }) => slope >= DIVERGENCE_SLOPE);
  if (first < 1) return null;
  const [below, above] = [slopes[first - 1], slopes[first]];
  return (
    below.mach + ((above.mach - below.mach) * (DIVERGENCE_SLOPE - below.slope)) / (above.slope - below.slope)
  );
}

/** One entry for each sweep of Mach numbers among the points. */
export function dragDivergences(points: readonly Result[]): DragDivergence[] {
  if (!isSwept("mach", points)) return [];
  return curvesAlong("mach", points).map((curve) => {
    const { alpha, cl, reynolds, flap } = curve[0].options;
    return {
      ...(cl === undefined ? { alpha } : { cl }),
      ...(reynolds && { reynolds }),
      ...(flap && { flap }),
      mach: divergenceMach(soundPoints(curve)),
    };
  });
}
