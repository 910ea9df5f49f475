import type { FieldName } from "./backend.ts";
import { MODELS, type ModelName } from "./models.ts";
import type { SchemeName } from "./schemes.ts";
import { blockJacobi } from "./smoothers/block-jacobi.ts";
import { rkImplicit } from "./smoothers/rk-implicit.ts";
import { rk } from "./smoothers/rk.ts";
import type { Smoother } from "./smoothers/smoother.ts";
import type { StagesName } from "./stages.ts";

export const SMOOTHERS = { rk, "rk-implicit": rkImplicit, "block-jacobi": blockJacobi } satisfies Record<
  string,
  Smoother
>;

/** The choices that all cases of a run share, and that decide which kernels a cycle calls. */
export interface Method {
  readonly dimension: 2 | 3;
  readonly model: ModelName;
  /** Whether transition is fixed. */
  readonly tripped: boolean;
  readonly scheme: SchemeName;
  readonly smoother: keyof typeof SMOOTHERS;
  readonly stages: StagesName;
  readonly cycle: "w" | "v" | "sawtooth";
  readonly levels: number;
  /** Whether implicit smoothers solve wall-normal lines rather than single cells. */
  readonly lines: boolean;
  readonly enthalpyDamping: boolean;
}

export function fieldsOf(method: Method, level: number): FieldName[] {
  const fields: FieldName[] = ["state", "start", "residual", "forcing", "dissipation", "correction"];
  const model = MODELS[method.model];
  if (level > 0) fields.push("restricted");
  if (model.viscous) fields.push("gradients", "eddyViscosity");
  if (level === 0) fields.push(...unknownsOf(method).map(({ kept }) => kept));
  return [...new Set([...fields, ...model.fields, ...SMOOTHERS[method.smoother].fields(method)])];
}

/** A field that is solved for, with the fields that go with it. */
export interface Unknown {
  readonly field: FieldName;
  readonly forcing: FieldName;
  readonly kept: FieldName;
}

export function unknownsOf({ model }: Method): Unknown[] {
  const flow: Unknown = { field: "state", forcing: "forcing", kept: "keptState" };
  if (model !== "spalart-allmaras") return [flow];
  return [flow, { field: "turbulence", forcing: "turbulenceForcing", kept: "keptTurbulence" }];
}
