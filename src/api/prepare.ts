import { refuse, withDefaults, type FlowOptions } from "../case/defaults.ts";
import { settingWarnings } from "../case/range-warnings.ts";
import { cellCount } from "../mesh/mesh.ts";
import { fromBlock } from "../mesh/unstructured/from-block.ts";
import type { AnyMesh, UnstructuredMesh } from "../mesh/unstructured/mesh.ts";
import { openCase, type CaseRequest } from "./case-file.ts";
import type { Environment } from "./environment.ts";
import { loadShape } from "./load-shape.ts";
import type { MeshPlan, Shape } from "./shape.ts";
import { unstructuredPlan } from "./unstructured-plan.ts";

/** A shape, and the command line's flags in camelCase. */
export type SolveOptions = CaseRequest;

/** A request that has been checked and whose shape has been read, before any heavy work. */
export interface Prepared {
  readonly shape: Shape;
  readonly options: FlowOptions;
  readonly plan: MeshPlan;
}

/** The cell-vertex form solves a block as the quadrilaterals that it is made of. */
function atVertices(shape: Shape, flow: FlowOptions): MeshPlan {
  refuse(
    shape.dimension === 3,
    "cellVertex needs a plane mesh with quadrilaterals, and this shape is a wing or a body.",
  );
  // Vertices cannot hold a cut open behind a blunt edge, so Euler flow closes it, as on any unstructured mesh.
  const closed =
    shape.section && !flow.reynolds && ({ trailingEdge: flow.trailingEdge ?? "closed" } as const);
  const plan = shape.plan({ ...flow, ...closed });
  if (plan.makeUnstructured) return plan;
  const make = async (): Promise<{ mesh: UnstructuredMesh; warnings: string[] }> => {
    const { mesh, warnings } = plan.make(true);
    return { mesh: fromBlock(mesh), warnings };
  };
  return {
    ...plan,
    ...unstructuredPlan(cellCount(plan.cells), make),
    options: { ...closed, ...plan.options },
  };
}

export async function prepare(request: SolveOptions, environment: Environment): Promise<Prepared> {
  const source = await openCase(request, environment);
  const shape = await loadShape(source.shape, source.environment);
  const flow = withDefaults(
    source.options,
    shape.section !== undefined && source.options.topology !== "unstructured" && !source.options.cellVertex,
  );
  const plan = flow.cellVertex ? atVertices(shape, flow) : shape.plan(flow);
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
