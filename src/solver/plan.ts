import type { BackendFactory, Problem, Stage } from "./backend.ts";
import { conditionsOf, cutoffOf, type Settings, type OperatingPoint } from "./conditions.ts";
import type { AnyLevel } from "./dual/levels.ts";
import { firstLevelOf, type Level } from "./levels.ts";
import { type Method, fieldsOf, sizingOf } from "./method.ts";
import { MODELS } from "./models/index.ts";
import { Multigrid } from "./multigrid.ts";
import { freeStreamResidual } from "./stopping/convergence.ts";

export interface RunPlan {
  readonly levels: readonly AnyLevel[];
  readonly settings: Settings;
  readonly points: readonly OperatingPoint[];
  readonly backend: BackendFactory;
  /** The f64 backend, which lends its residuals to an f32 one that has run out of digits. */
  readonly reference: BackendFactory;
  /** Whether `retarget` will be called, and so any Mach number must be possible. */
  readonly interactive?: boolean;
}

/** The residual of the uniform stream at an operating point. */
export function streamResidual({ levels, settings }: RunPlan, point: OperatingPoint): number {
  return freeStreamResidual(levels[0], conditionsOf(point, settings, 0).velocity);
}

export function problemOf({
  levels,
  settings,
  points,
  interactive,
}: Omit<RunPlan, "backend" | "reference">): Problem {
  return {
    levels,
    viscous: MODELS[settings.method.model].viscous,
    preconditioned: interactive === true || points.some(({ mach }) => cutoffOf(mach, settings) < 1),
    cases: points.length,
    ...sizingOf(settings.method),
    fields: levels.map((_, level) => fieldsOf(settings.method, level)),
    rehearse: (backend) => rehearse(backend, settings.method, levels),
  };
}

/** Makes each kind of call that a run on levels of these sizes makes. */
export function rehearse(backend: Stage, method: Method, levels: readonly Pick<Level, "cells">[]): void {
  const multigrid = new Multigrid(backend, { ...method, levels: levels.length });
  for (multigrid.start(method.time ? 0 : firstLevelOf(levels)); multigrid.top > 0; multigrid.refine())
    multigrid.cycle(0);
  if (method.time?.stepping !== "rk") multigrid.cycle(0);
}
