import { groups } from "d3-array";
import { HIGH_SPEED, pointOf, withDefaults } from "../case/defaults.ts";
import { withOwnNames } from "../case/parse-options.ts";
import {
  firstOf,
  parseSweep,
  pointsOf,
  type SweepPoint,
  type SweepValues,
  type SweptName,
} from "../case/sweep.ts";
import { InputError } from "../errors.ts";
import { openCase, type Case, type CaseRequest } from "./case-file.ts";
import type { Environment } from "./environment.ts";
import { loadShape } from "./load-shape.ts";

/** The options of `solve`, of which `alpha`, `cl`, `mach`, `reynolds` and the angle of `flap` may be lists and ranges. */
export type PolarOptions = Omit<CaseRequest, SweptName> & { [Name in SweptName]?: SweepValues };

/** A sweep that has been checked and whose shape has been read, before any heavy work. */
export interface PolarPlan {
  /** The case at the first point. */
  readonly source: Case;
  readonly shapeName: string;
  readonly points: readonly SweepPoint[];
  /** The indices of the points that share each mesh. A viscous mesh follows its Reynolds number, and any mesh its flap. */
  readonly meshes: readonly (readonly number[])[];
}

export async function planPolar(given: PolarOptions, environment: Environment): Promise<PolarPlan> {
  if (typeof given !== "object" || given === null)
    throw new InputError("The options must be an object with a shape.");
  const request = withOwnNames(given);
  const source = await openCase({ ...request, ...firstOf(parseSweep(request)) } as CaseRequest, environment);
  const sweep = parseSweep({ ...request, ...source.sweep });
  const points = pointsOf(sweep, pointOf(withDefaults(source.options)));
  const shape = await loadShape(source.shape, source.environment);
  const meshKeys = new Map(
    [...new Set(points.map(({ reynolds }) => reynolds))].map((reynolds) => [
      reynolds,
      JSON.stringify(shape.plan(withDefaults({ ...source.options, reynolds })).options),
    ]),
  );
  // A flap that cannot turn so far is refused before any point is solved.
  for (const flap of sweep.flap ?? []) shape.plan(withDefaults({ ...source.options, flap }));
  // High-speed points take other default methods, so they cannot share a run with slower ones.
  const meshes = groups(points.keys(), (index) => {
    const { reynolds, mach, flap } = points[index];
    return `${meshKeys.get(reynolds)} ${mach >= HIGH_SPEED} ${flap}`;
  });
  return { source, shapeName: shape.name, points, meshes: meshes.map(([, indices]) => indices) };
}
