import { InputError } from "../errors.ts";
import type { FieldName } from "./backend.ts";
import { MODELS, type ModelName } from "./models.ts";
import type { SchemeName, Switches } from "./schemes.ts";
import { adi, diagonalAdi } from "./smoothers/adi.ts";
import { blockJacobi } from "./smoothers/block-jacobi.ts";
import { luSgs } from "./smoothers/lu-sgs.ts";
import { newtonKrylov } from "./smoothers/newton-krylov.ts";
import { rkImplicit } from "./smoothers/rk-implicit.ts";
import { rk } from "./smoothers/rk.ts";
import { sgs } from "./smoothers/sgs.ts";
import type { Smoother } from "./smoothers/smoother.ts";
import type { StagesName } from "./stages.ts";
import type { TimePlan } from "./time-plan.ts";

export const SMOOTHERS = {
  rk,
  "rk-implicit": rkImplicit,
  "block-jacobi": blockJacobi,
  "lu-sgs": luSgs,
  sgs,
  adi,
  "diagonal-adi": diagonalAdi,
  "newton-krylov": newtonKrylov,
} satisfies Record<string, Smoother>;

/** The choices that all cases of a run share, and that decide which kernels a cycle calls. */
export interface Method {
  readonly dimension: 2 | 3;
  readonly model: ModelName;
  /** Whether transition is fixed. */
  readonly tripped: boolean;
  readonly scheme: SchemeName;
  readonly switches?: Switches;
  /** Whether shocks are strong enough that coarse levels need scalar dissipation. */
  readonly highSpeed?: boolean;
  readonly smoother: keyof typeof SMOOTHERS;
  readonly stages: StagesName;
  readonly cycle: "w" | "v" | "sawtooth";
  readonly levels: number;
  /** Whether implicit smoothers solve wall-normal lines rather than single cells. */
  readonly lines: boolean;
  readonly enthalpyDamping: boolean;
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
  if (level === 0) fields.push(...unknownsOf(method).map(({ kept }) => kept));
  if (level === 0 && method.time) {
    const dual: FieldName[] = ["restricted", ...unknownsOf(method).map(({ past }) => past)];
    fields.push(...(method.time.stepping === "dual" ? dual : ["timeStep" as const]));
  }
  return [...new Set([...fields, ...model.fields, ...SMOOTHERS[method.smoother].fields(method)])];
}

/** A field that is solved for, with the fields that go with it. */
export interface Unknown {
  readonly field: FieldName;
  readonly forcing: FieldName;
  readonly kept: FieldName;
  readonly past: FieldName;
}

export function unknownsOf({ model }: Method): Unknown[] {
  const flow: Unknown = { field: "state", forcing: "forcing", kept: "keptState", past: "pastState" };
  if (model !== "spalart-allmaras") return [flow];
  return [
    flow,
    { field: "turbulence", forcing: "turbulenceForcing", kept: "keptTurbulence", past: "pastTurbulence" },
  ];
}
