import { norm, polyline, type Polyline } from "../../geometry/plane.ts";
import { solveTridiagonal, tridiagonal, type Tridiagonal } from "../../geometry/tridiagonal.ts";
import type { Unwrapping } from "./unwrap.ts";

/** The fronts do not depend on the outward cell count, so all meshes of a section sample the same lines. */
const FRONTS = { smooth: 80, cornered: 140 } as const;
/** Steps are even below this height in the unwrapped plane, and grow geometrically above it. */
const EVEN_HEIGHT = { smooth: 1e-3, cornered: 2e-6 } as const;

/**
 * Marches fronts from the base to the far field, and returns them in the plane of the section.
 * Each step is along the normal, as in hyperbolic grid generation, and is followed by implicit diffusion along the
 * front. By height h that has blurred the front over a width `blur` h, which keeps lines from meeting over a hollow
 * and evens out their spacing, and vanishes at the wall. A `cornered` wall is left by finer steps, and the diffusion
 * may not draw the front back towards its convex corners.
 */
export function marchFronts(unwrapping: Unwrapping, blur: number, cornered = false): Polyline[] {
  const kind = cornered ? "cornered" : "smooth";
  const [count, even] = [FRONTS[kind], EVEN_HEIGHT[kind]];
  const { base, period, height } = unwrapping;
  const size = base.x.length;
  const rate = Math.asinh(height / even) / count;
  const front = { x: base.x.slice(), y: base.y.slice() };
  const step = polyline(size);
  const system = tridiagonal(size);
  const fronts: Polyline[] = [];
  for (let level = 1; level <= count; level++) {
    const from = even * Math.sinh(rate * (level - 1));
    const to = even * Math.sinh(rate * level);
    assembleStep(
      front,
      period,
      to - from,
      (blur * blur * (to * to - from * from)) / 2,
      cornered,
      system,
      step,
    );
    if (period === undefined) solveTridiagonal(system, [step.x, step.y]);
    else solveClosed(system, step);
    for (let i = 0; i < size; i++) {
      front.x[i] += step.x[i];
      front.y[i] += step.y[i];
    }
    fronts.push(unwrapping.wrap(front));
  }
  return fronts;
}

/**
 * Turns the start of an O-mesh's cut onto the exact bisector of the two wall faces at the trailing edge, at the
 * origin. Behind a cusp the march's small error is enough to put it through one of them.
 */
export function alignSeam(wall: Polyline, fronts: readonly Polyline[]): void {
  const last = wall.x.length - 1;
  const [lower, upper] = [1, last - 1].map((i) => Math.atan2(-wall.y[i], -wall.x[i]));
  const error = (lower + upper) / 2 - Math.atan2(fronts[0].y[0], fronts[0].x[0]);
  const reach = norm(wall.x[1], wall.y[1]);
  for (const { x, y } of fronts) {
    const angle = error * Math.exp(-norm(x[0], y[0]) / reach);
    [x[0], y[0]] = [
      x[0] * Math.cos(angle) - y[0] * Math.sin(angle),
      x[0] * Math.sin(angle) + y[0] * Math.cos(angle),
    ];
    [x[last], y[last]] = [x[0], y[0]];
  }
}

/** (1 - w d2) step = rise normal + w d2 front, where d2 is the second difference and w = diffusion / spacing^2. */
function assembleStep(
  { x, y }: Polyline,
  period: number | undefined,
  rise: number,
  diffusion: number,
  cornered: boolean,
  system: Tridiagonal,
  step: Polyline,
): void {
  const last = x.length - 1;
  for (let i = 0; i <= last; i++) {
    const end = i === 0 || i === last;
    if (end && period === undefined) {
      system.diagonal[i] = 1;
      step.x[i] = 0;
      step.y[i] = rise;
      continue;
    }
    const backX = end ? x[last] - x[last - 1] : x[i] - x[i - 1];
    const backY = end ? y[last] - y[last - 1] : y[i] - y[i - 1];
    const aheadX = end ? x[1] - x[0] : x[i + 1] - x[i];
    const aheadY = end ? y[1] - y[0] : y[i + 1] - y[i];
    const back = norm(backX, backY);
    const ahead = norm(aheadX, aheadY);
    const tangentX = backX / back + aheadX / ahead;
    const tangentY = backY / back + aheadY / ahead;
    const size = norm(tangentX, tangentY);
    const weight = (4 * diffusion) / ((back + ahead) * (back + ahead));
    const retreat = (weight * ((aheadX - backX) * tangentY - (aheadY - backY) * tangentX)) / size;
    const advance = (rise + (cornered ? Math.max(retreat, 0) : 0)) / size;
    system.lower[i] = system.upper[i] = -weight;
    system.diagonal[i] = 1 + 2 * weight;
    step.x[i] = -advance * tangentY + weight * (aheadX - backX);
    step.y[i] = advance * tangentX + weight * (aheadY - backY);
  }
}

/** Solves a system whose first and last unknowns are one node: the rest respond linearly to that node's step. */
function solveClosed(system: Tridiagonal, step: Polyline): void {
  const last = step.x.length - 1;
  const weight = -system.upper[0];
  const sides = [step.x, step.y];
  const seamSides = sides.map((side) => side[0]);
  const response = new Float64Array(last + 1);
  for (const end of [0, last]) {
    system.lower[end] = system.upper[end] = step.x[end] = step.y[end] = 0;
    system.diagonal[end] = response[end] = 1;
  }
  solveTridiagonal(system, [...sides, response]);
  const pivot = 1 + weight * (2 - response[1] - response[last - 1]);
  sides.forEach((side, axis) => {
    const seam = (seamSides[axis] + weight * (side[1] + side[last - 1])) / pivot;
    for (let i = 0; i <= last; i++) side[i] += seam * response[i];
  });
}
