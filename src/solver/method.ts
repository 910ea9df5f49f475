import { InputError } from "../errors.ts";
import { FLOW, type FieldName, type Sizing, type Unknown } from "./fields.ts";
import { MODELS, type ModelName } from "./models/index.ts";
import type { SchemeName, Switches } from "./schemes.ts";
import { SMOOTHERS, type SmootherName } from "./smoothers/index.ts";
import type { Smoothing, Cycle } from "./smoothers/smoother.ts";
import type { TimePlan } from "./time/plan.ts";

/** The choices that all cases of a run share, and that decide which kernels a cycle calls. */
export interface Method extends Smoothing {
  readonly model: ModelName;
  /** Whether transition is set from outside the model: by trips, or where the amplification reaches `ncrit`. */
  readonly tripped: boolean;
  readonly ncrit?: number;
  /** Whether the turbulent stress has the quadratic terms of QCR2000. */
  readonly qcr?: boolean;
  readonly scheme: SchemeName;
  readonly switches?: Switches;
  /** Whether shocks are strong enough that coarse levels need scalar dissipation. */
  readonly highSpeed?: boolean;
  /** Whether the mesh is symmetric, and accelerated cycles are to keep a flow along its axis so too. */
  readonly mirrored?: boolean;
  /** On a mesh with an inlet; see the residual kernel. */
  readonly ports?: { readonly exitDrop: number };
  readonly smoother: SmootherName;
  readonly cycle: Cycle;
  readonly levels: number;
  /** Absent for a steady flow. */
  readonly time?: TimePlan;
}

/** Returns the method, unless its smoother refuses the kind of flow. */
export function checked(method: Method): Method {
  const objection = SMOOTHERS[method.smoother].refusesFlow?.(method);
  if (objection) throw new InputError(`The ${method.smoother} smoother ${objection}`);
  return method;
}

export function fieldsOf(method: Method, level: number): FieldName[] {
  const fields: FieldName[] = ["state", "start", "residual", "forcing", "dissipation", "correction"];
  const model = MODELS[method.model];
  if (level > 0) fields.push("restricted");
  if (model.viscous) fields.push("gradients", "eddyViscosity");
  if (method.dual) fields.push("vertexSlopes");
  if (method.dual && model.turbulent) fields.push("turbulencePulls");
  if (method.ncrit) fields.push("laminarity");
  if (level === 0) fields.push(...unknownsOf(method).map(({ kept }) => kept));
  if (level === 0 && method.depth > 0)
    fields.push("mixer", ...unknownsOf(method).map(({ memory }) => memory));
  if (level === 0 && method.time) {
    const dual: FieldName[] = ["restricted", ...unknownsOf(method).map(({ past }) => past)];
    fields.push(...(method.time.stepping === "dual" ? dual : ["timeStep" as const]));
  }
  const own = model.unknowns.flatMap(({ field, forcing, system }) => [field, forcing, system]);
  return [...new Set([...fields, ...own, ...model.fields, ...SMOOTHERS[method.smoother].fields(method)])];
}

export function sizingOf({ depth, model }: Method): Sizing {
  return { depth, variables: MODELS[model].unknowns[0]?.variables ?? 0 };
}

/** The flow, and then the model's own variables. */
export function unknownsOf({ model }: Method): Unknown[] {
  return [FLOW, ...MODELS[model].unknowns];
}
