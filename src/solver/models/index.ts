import { baldwinLomax } from "./baldwin-lomax.ts";
import type { Model } from "./model.ts";
import { spalartAllmaras } from "./spalart-allmaras.ts";

const euler: Model = { viscous: false, turbulent: false, unknowns: [], fields: [] };

export const MODELS = {
  euler,
  laminar: { ...euler, viscous: true },
  "baldwin-lomax": baldwinLomax,
  "spalart-allmaras": spalartAllmaras,
} satisfies Record<string, Model>;

export type ModelName = keyof typeof MODELS;
