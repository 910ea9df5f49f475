import { refuse, withDefaults, type FlowOptions } from "../case/defaults.ts";
import { settingWarnings } from "../case/range-warnings.ts";
import type { AnyMesh } from "../mesh/unstructured/mesh.ts";
import { openCase, type CaseRequest } from "./case-file.ts";
import type { Environment } from "./environment.ts";
import { loadShape } from "./load-shape.ts";
import type { MeshPlan, Shape } from "./shape.ts";

/** A shape, and the command line's flags in camelCase. */
export type SolveOptions = CaseRequest;

/** A request that has been checked and whose shape has been read, before any heavy work. */
export interface Prepared {
  readonly shape: Shape;
  readonly options: FlowOptions;
  readonly plan: MeshPlan;
}

export async function prepare(request: SolveOptions, environment: Environment): Promise<Prepared> {
  const source = await openCase(request, environment);
  const shape = await loadShape(source.shape, source.environment);
  const flow = withDefaults(
    source.options,
    shape.section !== undefined && source.options.topology !== "unstructured",
  );
  const plan = shape.plan(flow);
  const { makeUnstructured } = plan;
  refuse(
    flow.markers && !shape.marked,
    "markers names the boundaries of an SU2, Gmsh or multi-block Plot3D mesh, and this shape is none of those.",
  );
  const warned = <Made extends { mesh: AnyMesh; warnings: string[] }>(made: Made): Made => ({
    ...made,
    warnings: [...made.warnings, ...settingWarnings(flow, made.mesh.reference)],
  });
  return {
    shape,
    plan: {
      ...plan,
      make: (...how) => warned(plan.make(...how)),
      makeUnstructured: makeUnstructured && (async () => warned(await makeUnstructured())),
    },
    options: { ...flow, ...plan.options },
  };
}
