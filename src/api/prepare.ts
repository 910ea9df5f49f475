import { InputError } from "../errors.ts";
import { withDefaults, type FlowOptions } from "../solver/defaults.ts";
import { parseOptions, type OptionsInput } from "../solver/options.ts";
import type { Environment } from "./environment.ts";
import { loadShape, type MeshPlan, type Shape, type ShapeSource } from "./shape.ts";

/** A shape, and the command line's flags in camelCase. */
export type SolveOptions = OptionsInput & { shape: ShapeSource };

/** A request that has been checked and whose shape has been read, before any heavy work. */
export interface Prepared {
  readonly shape: Shape;
  readonly options: FlowOptions;
  readonly plan: MeshPlan;
}

export async function prepare(request: SolveOptions, environment: Environment): Promise<Prepared> {
  if (typeof request !== "object" || request === null)
    throw new InputError("The options must be an object with a shape.");
  const { shape: source, ...rest } = request;
  const given = parseOptions(rest);
  const shape = await loadShape(source, environment);
  // An angle given by the caller overrides a case file's target lift, as it would its angle.
  const { cl, ...inherited } = shape.options ?? {};
  const flow = withDefaults({
    ...inherited,
    ...(given.alpha === undefined && cl !== undefined && { cl }),
    ...given,
  });
  const plan = shape.plan(flow);
  return { shape, plan, options: { ...flow, ...plan.options } };
}
